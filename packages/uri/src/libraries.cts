// Third-party libraries that most programs never need, each loaded when it is first asked for. This file is CommonJS
// because only `require` can do that without a promise, in a form that bundlers and deployment tools follow.
import type Punycode from 'punycode';
import type * as Tr46 from 'tr46';

// This package is checked without Node's types, so that nothing else in it can depend on Node.
declare function require(name: string): unknown;

export = {
  // The bare name would get Node's deprecated built-in.
  punycode: () => require('punycode/punycode.js') as typeof Punycode,
  tr46: () => require('tr46') as typeof Tr46,
};
