// Third-party libraries that most programs never need, each loaded when it is first asked for. This file is CommonJS
// because only `require` can do that without a promise, in a form that bundlers and deployment tools follow.
import type Iconv from 'iconv-lite';
import type Ignore from 'ignore';

export = {
  /**
   * Node's own `TextDecoder` will not do: Node 20 reads Windows-1252 as Latin-1, which turns curly quotes and the
   * euro sign into control characters.
   */
  iconv: () => require('iconv-lite') as typeof Iconv,
  ignore: () => require('ignore') as typeof Ignore,
};
