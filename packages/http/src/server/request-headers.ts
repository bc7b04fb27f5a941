import { MessageError, RequestError } from '../errors.js';
import { HeaderList, type HeadersInput, type HeaderValue } from '../headers/header-list.js';
import type { Incoming } from './node-types.js';

/** For headers that Node's parser has not checked. What a message cannot hold is the client's fault. */
export function checkedHeaders(given: HeadersInput): HeaderList {
  try {
    return HeaderList.from(given);
  } catch (cause) {
    throw cause instanceof MessageError
      ? new RequestError('invalid-header', cause.message, { cause })
      : cause;
  }
}

/** A gateway hands on text that it has decoded as UTF-8, where Node has a character for each byte. */
function asBytes(value: string | number): string | number {
  return typeof value === 'string' && /[^\0-\xff]/.test(value)
    ? Buffer.from(value).toString('latin1')
    : value;
}

/** An adapter that makes a request out of an event, as serverless-http does, fills only `headers`. */
export function isFromEvent(incoming: Incoming): boolean {
  return incoming.rawHeaders.length === 0 && Object.keys(incoming.headers).length > 0;
}

export function nodeHeaders(incoming: Incoming): HeaderList {
  if (!isFromEvent(incoming)) return HeaderList.fromRaw(incoming.rawHeaders);
  return checkedHeaders(
    Object.entries<HeaderValue | null | undefined>(incoming.headers)
      .filter(([name]) => !name.startsWith(':'))
      .flatMap(([name, values]) => [values ?? []].flat().map((value) => [name, asBytes(value)] as const)),
  );
}
