// Third-party libraries that most programs never need, each loaded when it is first asked for. This file is CommonJS
// because only `require` can do that without a promise, in a form that bundlers and deployment tools follow.
import type * as Mailsplit from '@zone-eu/mailsplit';
import type Iconv from 'iconv-lite';
import type Ignore from 'ignore';
import type * as Jsonc from 'jsonc-parser';
import type Libmime from 'libmime';
import type * as MimeTypes from 'mime-types';
import type * as Papa from 'papaparse';

export = {
  /** It knows the encodings of files that `TextDecoder` does not, such as UTF-32 and the code pages of DOS. */
  iconv: () => require('iconv-lite') as typeof Iconv,
  ignore: () => require('ignore') as typeof Ignore,
  /** Its scanner gives each token's offset, and knows comments. */
  jsonc: () => require('jsonc-parser') as typeof Jsonc,
  libmime: () => require('libmime') as typeof Libmime,
  /** It streams a message's parts as they are written, which is what tells their lines. */
  mailsplit: () => require('@zone-eu/mailsplit') as typeof Mailsplit,
  mimeTypes: () => require('mime-types') as typeof MimeTypes,
  papa: () => require('papaparse') as typeof Papa,
};
