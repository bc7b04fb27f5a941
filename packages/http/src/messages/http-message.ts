import { MessageError } from '../errors.js';
import { streamFor, type StreamSource } from '../streams/stream-for.js';
import type { Stream } from '../streams/stream.js';
import type { HeaderList, HeaderValue } from '../headers/header-list.js';

export interface MessageState {
  readonly version: string;
  readonly headers: HeaderList;
  readonly body: Stream;
}

/** The key of a message's state. A symbol keeps it out of the public API, and lets this package read it. */
export const state = Symbol('state');

export function checkVersion(version: string): string {
  if (typeof version === 'string' && /^\d(?:\.\d)?$/.test(version)) return version;
  throw new MessageError('invalid-version', 'A protocol version is like "1.1" or "2"');
}

/** A message like `from`, of the same class and with a subclass's own fields, but for `changes`. */
export function changed<Message extends HttpMessage>(
  from: Message,
  changes: Partial<Message[typeof state]>,
): Message {
  const copy = Object.create(Object.getPrototypeOf(from) as object) as Message;
  const writable: { [state]: MessageState } = Object.assign(copy, from);
  writable[state] = Object.assign({}, from[state], changes);
  return copy;
}

/** What requests and responses share: PSR-7's `MessageInterface`. A message never changes; its body's position does. */
export abstract class HttpMessage {
  declare readonly [state]: MessageState;

  protected constructor(initial: MessageState) {
    this[state] = initial;
  }

  getProtocolVersion(): string {
    return this[state].version;
  }

  withProtocolVersion(version: string): this {
    return changed<HttpMessage>(this, { version: checkVersion(version) }) as this;
  }

  /** A copy of every header, under its name as it was given. */
  getHeaders(): Record<string, string[]> {
    return Object.fromEntries(Array.from(this[state].headers, ([name, values]) => [name, [...values]]));
  }

  hasHeader(name: string): boolean {
    return this[state].headers.has(name);
  }

  getHeader(name: string): string[] {
    return [...this[state].headers.get(name)];
  }

  /** The values joined by commas. That is ambiguous for `Set-Cookie`: use `getHeader`. */
  getHeaderLine(name: string): string {
    return this[state].headers.get(name).join(', ');
  }

  withHeader(name: string, value: HeaderValue): this {
    return changed<HttpMessage>(this, { headers: this[state].headers.with(name, value) }) as this;
  }

  withAddedHeader(name: string, value: HeaderValue): this {
    return changed<HttpMessage>(this, { headers: this[state].headers.withAdded(name, value) }) as this;
  }

  withoutHeader(name: string): this {
    return this.hasHeader(name)
      ? (changed<HttpMessage>(this, { headers: this[state].headers.without(name) }) as this)
      : this;
  }

  getBody(): Stream {
    return this[state].body;
  }

  withBody(body: StreamSource): this {
    return changed<HttpMessage>(this, { body: streamFor(body) }) as this;
  }
}
