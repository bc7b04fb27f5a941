import type { Request, Response } from '@urikit/http';
import { InvalidArgumentError } from '@urikit/uri';
import type { RequestOptions } from './options/options.js';

/** Answers a request. `options` are the client's defaults with the request's own over them. */
export type Handler = (request: Request, options: Readonly<RequestOptions>) => Promise<Response>;

/** A handler that has state, or connections to free. */
export interface HandlerObject {
  handle: Handler;
  close?(): Promise<void>;
}

/** Checks what a user's function gave, where a missing `return` or fetch's class of the same name would fail obscurely. */
export function checkMessage<Message>(
  source: string,
  kind: new (...args: never[]) => Message,
  value: unknown,
): Message {
  if (value instanceof kind) return value;
  throw new InvalidArgumentError(`${source} must give a ${kind.name} from urikit/http`);
}
