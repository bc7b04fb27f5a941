import { type Request, Response } from '@urikit/http';
import { describeRequest } from '@urikit/http/internal';
import { InvalidArgumentError, UrikitError } from '@urikit/uri';
import { abortable, abortError } from '../abort.js';
import { checkRequest } from '../client-response.js';
import { checkHandlerOptions, type HandlerObject } from '../handler.js';
import { havingMethod } from '../options/check-options.js';
import type { RequestOptions } from '../options/options.js';

/** A response to give, an error to throw, or a function that does either. */
export type MockReply =
  Response | Error | ((request: Request, options: Readonly<RequestOptions>) => Response | Promise<Response>);

/**
 * A request came when the queue was empty. It is no `TransferError`, so code under test does not take it for one.
 *
 * @example
 * await new Client({ handler: new MockHandler() }).get('https://example.com/'); // throws MockError
 */
export class MockError extends UrikitError<'queue-empty'> {
  override name = 'MockError';
}

/**
 * Answers requests from a queue, for tests. Each redirect and each retry takes a reply of its own.
 *
 * It makes no connection. So it ignores the options about connecting, such as `allowAddress` and `proxy`, and never
 * calls `progress`.
 *
 * @example
 * const handler = new MockHandler([new Response(200, {}, 'hello')]);
 * await (await new Client({ handler }).get('https://example.com/')).text(); // => 'hello'
 * handler.count(); // => 0
 */
export class MockHandler implements HandlerObject {
  #queue: MockReply[] = [];
  #last: { request: Request; options: Readonly<RequestOptions> } | undefined;

  /** Takes the replies in the order in which they are to be given. */
  constructor(replies: Iterable<MockReply> = []) {
    if (!(replies as unknown)) return;
    if (!havingMethod(Symbol.iterator)(replies))
      throw new InvalidArgumentError('The replies must be an array or another iterable');
    for (const reply of replies) this.append(reply);
  }

  /** Adds replies to the end of the queue. */
  append(...replies: MockReply[]): this {
    if (
      !replies.every(
        (reply) => reply instanceof Response || typeof reply === 'function' || 'message' in Object(reply),
      )
    )
      throw new InvalidArgumentError('A reply is a Response from urikit/http, an Error or a function');
    this.#queue.push(...replies);
    return this;
  }

  /** How many replies are left. */
  count(): number {
    return this.#queue.length;
  }

  /** Empties the queue. The last request is still remembered. */
  reset(): void {
    this.#queue = [];
  }

  /** The latest request, with the headers that middleware added. It is `undefined` before the first. */
  getLastRequest(): Request | undefined {
    return this.#last?.request;
  }

  /** The options of the latest request, joined with the client's defaults. It is `undefined` before the first. */
  getLastOptions(): Readonly<RequestOptions> | undefined {
    return this.#last?.options;
  }

  /** Gives or throws the next reply. With none left, it throws `MockError`. */
  async handle(request: Request, options: Readonly<RequestOptions>): Promise<Response> {
    // A queued reply needs no request, so a test of a middleware may pass any stand-in.
    if (this.#queue.length === 0) checkRequest('The request for a handler must be', request);
    checkHandlerOptions(options);
    if (options.signal?.aborted) throw abortError(options.signal, request);
    this.#last = { request, options };
    const reply =
      this.#queue.shift() ?? new MockError('queue-empty', `No reply is left for ${describeRequest(request)}`);
    if (typeof reply === 'function')
      return abortable(Promise.resolve(reply(request, options)), request, options.signal);
    if (reply instanceof Response) return reply;
    throw reply;
  }
}
