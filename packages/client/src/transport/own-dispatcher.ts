// The option `dispatcher`: an undici dispatcher of the user's, which makes the connections in place of the client.
import { InvalidArgumentError } from '@urikit/uri';
import type { Dispatcher } from 'undici';
import type { RequestOptions } from '../options/options.js';

const CONNECTION_OPTIONS = ['allowAddress', 'cert', 'sslKey', 'connectTimeout', 'maxHeaderSize'] as const;

/** Refuses the options that say how to connect, since they cannot reach a dispatcher that is already made. */
export function checkDispatchable(options: RequestOptions): void {
  const { proxy = false, verify = true } = options;
  const name =
    CONNECTION_OPTIONS.find((each) => options[each] !== undefined) ??
    (proxy !== false ? 'proxy' : verify !== true ? 'verify' : undefined);
  if (name !== undefined)
    throw new InvalidArgumentError(
      `The options ${name} and dispatcher cannot be used together: the dispatcher makes the connections`,
    );
}

/** Whether it is a `MockAgent`, or a pool or client of one. These heed no `headersTimeout`. */
export function isMock(dispatcher: object): boolean {
  return 'disableNetConnect' in dispatcher || 'intercept' in dispatcher;
}

/** The message as `undici.request` is usually given it, which is what mocks and interceptors expect. */
export function conventional(
  message: Dispatcher.DispatchOptions & { headers: string[] },
): Dispatcher.DispatchOptions {
  const flat = message.headers;
  const headers = Object.fromEntries(
    flat.flatMap((name, index) => (index % 2 === 0 ? [[name.toLowerCase(), flat[index + 1]] as const] : [])),
  );
  return { ...message, headers, body: message.body === '' ? null : message.body };
}
