import { InvalidArgumentError } from '@urikit/uri';
import { typeName } from '@urikit/uri/internal';
import { MessageError } from '../errors.js';
import { streamFor, type StreamSource } from '../streams/stream-for.js';
import type { Stream } from '../streams/stream.js';
import type { HeaderList, HeaderValue } from '../headers/header-list.js';
import { shouldConstruct } from './private-fields.js';

export interface MessageState {
  /** urikit's own class, by which a change tells whether this is a message of a user's subclass. */
  readonly Base: object;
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

/** What the constructor of urikit's own class takes to make a message like this one. */
function argumentsOf(message: HttpMessage): unknown[] {
  const parts: Record<string, unknown> = { ...message[state], headers: message.getHeaders() };
  const { method, uri, status, headers, body, version, reason, serverParams } = parts;
  if (status !== undefined) return [status, headers, body, version, reason];
  return [method, uri, headers, body, version, ...(serverParams ? [serverParams] : [])];
}

/** The message of each class that is being remade, or null once its `recreate` has turned out to change it. */
const running = new Map<object, HttpMessage | null>();

/** The message whose constructor is running again. The new one starts as it is, whatever is handed to `super`. */
let pending: HttpMessage | undefined;

/** A new message from a subclass's `recreate`, or from its constructor if it has `#private` fields. */
function remade(from: HttpMessage, prototype: object): HttpMessage | undefined {
  if (running.get(prototype) === from) running.set(prototype, null);
  if (running.has(prototype)) return undefined;
  const { recreate } = from as unknown as { recreate?: unknown };
  const hasHook = typeof recreate === 'function' && recreate.length === 0;
  if (!hasHook && !shouldConstruct(from.constructor, from[state].Base)) return undefined;
  running.set(prototype, from);
  if (!hasHook) pending = from;
  try {
    const made: unknown = hasHook
      ? recreate.call(from)
      : Reflect.construct(from.constructor, argumentsOf(from));
    // A method of that name may have another purpose, and give a changed copy or a message that is in use.
    const isNew =
      made instanceof HttpMessage && ![from, ...(Object.values(from) as unknown[])].includes(made);
    const isUsable = isNew && !Object.isFrozen(made) && running.get(prototype) === from;
    return isUsable ? (Object.setPrototypeOf(made, prototype) as HttpMessage) : undefined;
  } catch (error) {
    if (hasHook) throw error;
    return undefined;
  } finally {
    running.delete(prototype);
    pending = undefined;
  }
}

/** A message like `from`, of the same class and with a subclass's own fields, but for `changes`. */
export function changed<Message extends HttpMessage>(
  from: Message,
  changes: Partial<Message[typeof state]>,
): Message {
  const prototype = Object.getPrototypeOf(from) as object;
  const made = from.constructor === from[state].Base ? undefined : remade(from, prototype);
  const copy = (made ?? Object.create(prototype)) as Message;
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
    if (pending?.constructor === new.target) [this[state], pending] = [pending[state], undefined];
  }

  /**
   * Keeps `#private` fields through a change. It must give a new message of the class, which then gets the changed
   * parts and this one's public fields. Code that is compiled for a JavaScript without such fields always needs it.
   *
   * @example
   * class NoteRequest extends Request {
   *   readonly #id: number;
   *
   *   constructor(id: number) {
   *     super('GET', `https://example.com/notes/${id}`);
   *     this.#id = id;
   *   }
   *
   *   get id() {
   *     return this.#id;
   *   }
   *
   *   protected override recreate() {
   *     return new NoteRequest(this.#id);
   *   }
   * }
   *
   * const request = new NoteRequest(7).withMethod('DELETE');
   *
   * [request.getMethod(), request.id]; // => ['DELETE', 7]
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
