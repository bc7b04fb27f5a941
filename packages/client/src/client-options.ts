import { type Handler, type HandlerObject, isHandler } from './handler.js';
import { kind, optionsOf, requestShape, type Shape } from './options/check-options.js';
import type { RequestOptions } from './options/options.js';

/** The options of `new Client`: the defaults of its requests, and the handler that answers them. */
export interface ClientOptions extends RequestOptions {
  /**
   * What answers the requests, by default the network. A `HandlerStack` is used as it is. Any other handler is put
   * under the standard middleware.
   */
  handler?: Handler | HandlerObject | undefined;
}

const client: Shape<ClientOptions> = {
  ...requestShape,
  handler: kind(isHandler, 'a handler or a HandlerStack'),
};

export const CLIENT_OPTIONS = optionsOf(client);
