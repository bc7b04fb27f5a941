import { type Handler, type HandlerObject, isHandler } from './handler.js';
import { kind, optionsOf, requestShape, type Shape } from './options/check-options.js';
import type { RequestOptions } from './options/options.js';

export interface ClientOptions extends RequestOptions {
  /** A `HandlerStack`, or a handler to put under the standard middleware. */
  handler?: Handler | HandlerObject | undefined;
}

const client: Shape<ClientOptions> = {
  ...requestShape,
  handler: kind(isHandler, 'a handler or a HandlerStack'),
};

export const CLIENT_OPTIONS = optionsOf(client);
