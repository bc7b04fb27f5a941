// Third-party libraries that most programs never need, each loaded when it is first asked for. This file is CommonJS
// because only `require` can do that without a promise, in a form that bundlers and deployment tools follow.
import type * as MimeTypes from 'mime-types';
import type ProxyAddr from 'proxy-addr';

export = {
  mimeTypes: () => require('mime-types') as typeof MimeTypes,
  proxyAddr: () => require('proxy-addr') as typeof ProxyAddr,
};
