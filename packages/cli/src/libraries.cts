// Third-party libraries that most programs never need, each loaded when it is first asked for. This file is CommonJS
// because only `require` can do that without a promise, in a form that bundlers and deployment tools follow.
import type Iconv from 'iconv-lite';
import type Ignore from 'ignore';

export = {
  /** It knows the encodings of files that `TextDecoder` does not, such as UTF-32 and the code pages of DOS. */
  iconv: () => require('iconv-lite') as typeof Iconv,
  ignore: () => require('ignore') as typeof Ignore,
};
