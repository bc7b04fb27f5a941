import { type Request, Response } from '@urikit/http';
import { describeRequest } from '@urikit/http/internal';
import { InvalidArgumentError, UrikitError } from '@urikit/uri';
import { abortable, abortError } from '../abort.js';
import { havingMethod } from '../arguments.js';
import { checkHandlerArguments, type HandlerObject } from '../handler.js';
import type { RequestOptions } from '../options/options.js';

/** A response to give, an error to throw, or a function that does either. */
export type MockReply =
  Response | Error | ((request: Request, options: Readonly<RequestOptions>) => Response | Promise<Response>);

/** A request came when the queue was empty. It is no `TransferError`, so code under test does not take it for one. */
export class MockError extends UrikitError<'queue-empty'> {
  override name = 'MockError';
}

/**
 * Answers requests from a queue, for tests.
 *
 * @example
 * const client = new Client({ handler: new MockHandler([new Response(200, {}, 'hello')]) });
 */
export class MockHandler implements HandlerObject {
  #queue: MockReply[] = [];
  #last: { request: Request; options: Readonly<RequestOptions> } | undefined;

  constructor(replies: Iterable<MockReply> = []) {
    if (!havingMethod(Symbol.iterator)(replies))
      throw new InvalidArgumentError('The replies must be an array or another iterable');
    for (const reply of replies) this.append(reply);
  }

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

  reset(): void {
    this.#queue = [];
  }

  getLastRequest(): Request | undefined {
    return this.#last?.request;
  }

  getLastOptions(): Readonly<RequestOptions> | undefined {
    return this.#last?.options;
  }

  async handle(request: Request, options: Readonly<RequestOptions>): Promise<Response> {
    checkHandlerArguments(request, options);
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
