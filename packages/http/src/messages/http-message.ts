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

/** `isEnough` is for a caller that needs only some public methods, which a test double has too. */
export function checkMessage(message: unknown, isEnough = message instanceof HttpMessage): void {
  if (!isEnough)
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

/**
 * What requests and responses share: headers, a body and a protocol version. It is PSR-7's `MessageInterface`. A
 * message never changes, so each `with…` method gives a new one. The two share one body, and its position.
 *
 * @example
 * const message: HttpMessage = new Response(200, { 'X-Id': 1 });
 * message.withHeader('X-Id', 2).getHeaderLine('x-id'); // => '2'
 * message.getHeaderLine('x-id'); // => '1'
 */
export abstract class HttpMessage {
  /**
   * The parts of the message, under a key that only urikit has.
   *
   * @hidden
   */
  declare readonly [state]: MessageState;

  /**
   * Only urikit's own classes can supply the state. Extend `Request` or `Response` instead.
   *
   * @hidden
   */
  protected constructor(initial: MessageState) {
    this[state] = initial;
  }

  /**
   * How to construct a message like this one, for copying a subclass that has `#private` fields.
   *
   * @hidden
   */
  [recipe](): Recipe {
    return { Base: HttpMessage as unknown as Recipe['Base'], args: [] };
  }

  /**
   * A subclass needs this only if it has `#private` fields and its constructor cannot do without its own arguments.
   * A change calls it for a new message of the class, and gives that the changed parts and this one's public fields.
   */
  protected recreate?(): HttpMessage;

  /** The version of HTTP as a bare number, such as `'1.1'` or `'2.0'`. */
  getProtocolVersion(): string {
    return this[state].version;
  }

  /** A copy with a version such as `'1.0'` or `'2'`. Any other form, such as `'HTTP/2'`, throws `MessageError`. */
  withProtocolVersion(version: string): this {
    return changed<HttpMessage>(this, { version: checkVersion(version) }) as this;
  }

  /**
   * Every header with its values, under its name in the case that it was given in. Changing the result changes nothing
   * in the message.
   *
   * @example
   * new Response(200, { 'X-Id': [1, 2] }).getHeaders(); // => { 'X-Id': ['1', '2'] }
   */
  getHeaders(): Record<string, string[]> {
    return Object.fromEntries(Array.from(this[state].headers, ([name, values]) => [name, [...values]]));
  }

  /** Whether the header is there, even with an empty value. Names match in any case. */
  hasHeader(name: string): boolean {
    return this[state].headers.has(name);
  }

  /**
   * The header's values, or `[]` if it is missing. Names match in any case. A value is not cut at its commas:
   * `Header.splitList` does that.
   *
   * @example
   * new Response(200, { 'Set-Cookie': ['a=1', 'b=2'] }).getHeader('set-cookie'); // => ['a=1', 'b=2']
   */
  getHeader(name: string): string[] {
    return [...this[state].headers.get(name)];
  }

  /**
   * The header's values joined by `, `, or `''` if it is missing. A cookie can hold a comma, so read `Set-Cookie` with
   * `getHeader`.
   *
   * @example
   * new Response(200, { Vary: ['Accept', 'Origin'] }).getHeaderLine('vary'); // => 'Accept, Origin'
   */
  getHeaderLine(name: string): string {
    return this[state].headers.get(name).join(', ');
  }

  /**
   * A copy in which `value` replaces all of the header's values. It throws `MessageError` for a name that HTTP does not
   * allow, and for a value that has a line break or is not Latin-1 text.
   *
   * @example
   * new Response().withHeader('Retry-After', 30).getHeader('Retry-After'); // => ['30']
   * new Response().withHeader('X-Id', 'a\r\nb'); // throws MessageError
   */
  withHeader(name: string, value: HeaderValue): this {
    return changed<HttpMessage>(this, { headers: this[state].headers.with(name, value) }) as this;
  }

  /**
   * A copy with `value` after the values that the header has already. It is checked as in `withHeader`.
   *
   * @example
   * new Response(200, { Vary: 'Accept' }).withAddedHeader('vary', 'Origin').getHeader('Vary');
   * // => ['Accept', 'Origin']
   */
  withAddedHeader(name: string, value: HeaderValue): this {
    return changed<HttpMessage>(this, { headers: this[state].headers.withAdded(name, value) }) as this;
  }

  /** A copy without the header, whatever the case of its name. If there is no such header, it gives this message. */
  withoutHeader(name: string): this {
    return this.hasHeader(name)
      ? (changed<HttpMessage>(this, { headers: this[state].headers.without(name) }) as this)
      : this;
  }

  /**
   * The body as a stream. A message without a body has an empty one.
   *
   * @example
   * await new Response(200, {}, 'hello').getBody().text(); // => 'hello'
   */
  getBody(): Stream {
    return this[state].body;
  }

  /**
   * A copy with another body, made of anything that `Utils.streamFor` takes. The headers stay as they are,
   * `Content-Length` and `Content-Type` too.
   *
   * @example
   * await new Response().withBody(JSON.stringify({ id: 7 })).getBody().json(); // => { id: 7 }
   */
  withBody(body: StreamSource): this {
    return changed<HttpMessage>(this, { body: streamFor(body) }) as this;
  }
}
