export { ClientResponse, type Redirect } from './client-response.js';
export { Client } from './client.js';
export { type Cookie, CookieFileError } from './cookies/cookie-file.js';
export { CookieJar, type SaveOptions } from './cookies/cookie-jar.js';
export {
  AbortError,
  BadResponseError,
  ClientError,
  type ConnectCode,
  ConnectError,
  ServerError,
  type TimeoutCode,
  TimeoutError,
  TooManyRedirectsError,
  type TransferCode,
  type TransferContext,
  TransferError,
} from './errors.js';
export { HandlerStack } from './handlers/handler-stack.js';
export type { Handler, HandlerObject } from './handler.js';
export { hasSsl, type HasSslOptions } from './https/has-ssl.js';
export { ImageProxy, type ImageProxyOptions } from './https/image-proxy.js';
export { redirectsToHttps } from './https/redirects-to-https.js';
export type { Transaction } from './middleware/history.js';
export { Middleware } from './middleware/middleware.js';
export { MockError, MockHandler, type MockReply } from './handlers/mock-handler.js';
export type {
  Auth,
  TokenSource,
  Pem,
  Progress,
  ProxyOptions,
  RedirectOptions,
  RequestOptions,
  RetryOptions,
  Sink,
} from './options/options.js';
export type { ClientOptions } from './client-options.js';
export { Pool, type PoolItem, type PoolOptions } from './pool.js';
export type { ServerSentEvent } from './reading/events.js';
export type { LineOptions } from './reading/lines.js';
export { isPublicAddress } from './transport/public-address.js';
export { FetchHandler, type Fetch } from './fetch/fetch-handler.js';
export { SchemaError, type SchemaIssue, type SchemaResult, type StandardSchema } from './schema.js';
