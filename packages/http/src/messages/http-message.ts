import { InvalidArgumentError } from '@urikit/uri';
import { hasPrivateFields, remake, typeName } from '@urikit/uri/internal';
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

export function checkMessage(message: unknown): void {
  if (!(message instanceof HttpMessage))
    throw new InvalidArgumentError(
      `The message must be urikit's Request or Response, not this ${typeName(message)}`,
    );
}

/** The key of urikit's own class of a message, and of the arguments that would make one like it. */
export const recipe = Symbol('recipe');

export interface Recipe {
  readonly Base: abstract new (...args: never[]) => HttpMessage;
  readonly args: readonly unknown[];
}

/** An object of the same class as `from`. Only a constructor can give one `#private` fields; otherwise none runs. */
function blankLike<Message extends HttpMessage>(from: Message): Message {
  const Sub = from.constructor as new (...args: unknown[]) => Message;
  // A shortcut for urikit's own classes.
  if (Object.hasOwn(Sub.prototype as object, recipe))
    return Object.create(Sub.prototype as object) as Message;
  const { recreate } = from as unknown as { recreate?: () => Message };
  if (recreate !== undefined) return recreate.call(from);
  const { Base, args } = from[recipe]();
  if (!hasPrivateFields(Sub, Base)) return Object.create(Sub.prototype as object) as Message;
  return remake(from, Base, () => new Sub(...args));
}

/** A message like `from`, of the same class and with a subclass's own fields, but for `changes`. */
export function changed<Message extends HttpMessage>(
  from: Message,
  changes: Partial<Message[typeof state]>,
): Message {
  const copy = blankLike(from);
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

  [recipe](): Recipe {
    return { Base: HttpMessage as unknown as Recipe['Base'], args: [] };
  }

  /**
   * A subclass needs this only if it has `#private` fields and its constructor cannot do without its own arguments.
   * A change calls it for a new message of the class, and gives that the changed parts and this one's public fields.
   */
  protected recreate?(): HttpMessage;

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
