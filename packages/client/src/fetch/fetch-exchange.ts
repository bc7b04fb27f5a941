import { PumpStream, type Request, Response } from '@urikit/http';
import { carriesContent, headersOfFetch, DEFAULT_MAX_INFLATED, ignore } from '@urikit/http/internal';
import { abortError, onAbort } from '../abort.js';
import { AbortError, TimeoutError, TransferError } from '../errors.js';
import type { RequestOptions } from '../options/options.js';
import type { ProgressMeter } from '../transport/progress-meter.js';
import { fetchFailure } from './fetch-failure.js';
import type { Habits } from './fetch-habits.js';

const DEFAULT_READ_TIMEOUT = 300_000;

/** One call of `fetch` and the reading of its body. Each wait ends on time, even if `fetch` ignores its signal. */
export class FetchExchange {
  readonly #controller = new AbortController();
  readonly #stopListening: (() => void) | undefined;
  #response: Response | undefined;
  #reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  #silence: NodeJS.Timeout | undefined;
  #room = Infinity;

  constructor(
    private readonly request: Request,
    private readonly options: Readonly<RequestOptions>,
    private readonly meter: ProgressMeter | undefined,
    private readonly onFinish: () => void,
  ) {
    const { signal } = options;
    this.#stopListening =
      signal && onAbort(signal, () => void this.fail(abortError(signal, request, this.#response)));
  }

  /** Resolves once the head has arrived. */
  async run(
    habits: Habits,
    init: RequestInit & { headers: Headers },
    send: (init: RequestInit) => Promise<globalThis.Response>,
  ): Promise<Response> {
    const { request } = this;
    const response = await this.#step(async () => {
      const fetched = await send({
        ...init,
        ...habits.prepare(init.headers),
        signal: this.#controller.signal,
      });
      this.#reader = fetched.body?.getReader() as ReadableStreamDefaultReader<Uint8Array> | undefined;
      this.#response = this.#headOf(fetched, habits, init.headers);
      this.meter?.start(this.#response);
      return this.#response;
    });
    if (this.#reader !== undefined && carriesContent(request.getMethod(), response))
      return response.withBody(new PumpStream(() => this.#nextChunk(), { onClose: this.abort }));
    this.#finish();
    return response;
  }

  /** The server is not silent while it takes the request's body. */
  noteUpload(): void {
    if (this.#silence === undefined) return;
    // On workerd a timer is a number, which has no `refresh`.
    clearTimeout(this.#silence);
    this.#limitSilence();
  }

  readonly abort = (): void => {
    this.fail(new AbortError('aborted', 'closed before its end', this.#context()));
  };

  #context(): { request: Request; response: Response | undefined } {
    return { request: this.request, response: this.#response };
  }

  #headOf(
    { status, statusText, headers, url }: globalThis.Response,
    habits: Habits,
    sent: Headers,
  ): Response {
    if (!(status >= 200 && status <= 599))
      throw new TransferError('invalid-response', `the status ${status} is not valid`, this.#context());
    const fields = headersOfFetch(headers);
    let head = new Response(status, fields, '', '1.1', /[^ -~]/.test(statusText) ? null : statusText);
    // A response without a URL was not fetched but made, as by a framework's `app.fetch`, so nothing has decoded it.
    if (!url || !carriesContent(this.request.getMethod(), head)) return head;
    if (!habits.decodes(head.getHeaderLine('Content-Encoding'), sent)) return head;
    this.#room = this.options.maxDecodedSize ?? DEFAULT_MAX_INFLATED;
    for (const name of ['Content-Encoding', 'Content-Length'].filter((each) => headers.has(each)))
      head = head.withoutHeader(name).withHeader(`X-Encoded-${name}`, head.getHeader(name));
    return head;
  }

  #nextChunk(): Promise<Uint8Array | undefined> {
    return this.#step(async () => {
      const chunk = (await this.#reader?.read())?.value;
      if (chunk === undefined) this.#finish();
      else if ((this.#room -= chunk.length) >= 0) this.meter?.received(chunk.length);
      else
        throw new TransferError(
          'too-large',
          'the body inflates to more than maxDecodedSize',
          this.#context(),
        );
      return chunk;
    });
  }

  /** Waits for `work`, but not beyond an abort or `readTimeout`. */
  async #step<Result>(work: () => Promise<Result>): Promise<Result> {
    const { signal } = this.#controller;
    let stopListening: () => void = ignore;
    try {
      signal.throwIfAborted();
      this.#limitSilence();
      return await new Promise((resolve, reject) => {
        stopListening = onAbort(signal, reject);
        work().then(resolve, reject);
      });
    } catch (error) {
      throw signal.aborted ? signal.reason : this.fail(fetchFailure(error, this.request, this.#response));
    } finally {
      clearTimeout(this.#silence);
      this.#silence = undefined;
      stopListening();
    }
  }

  #limitSilence(): void {
    const { readTimeout = DEFAULT_READ_TIMEOUT } = this.options;
    const timeOut = (): void => {
      const reason = 'the server was silent for longer than readTimeout';
      this.fail(new TimeoutError('read-timeout', reason, this.#context()));
    };
    if (readTimeout > 0) this.#silence = setTimeout(timeOut, readTimeout);
  }

  /** Ends the exchange, and gives `error` back. */
  fail(error: Error): Error {
    this.#controller.abort(error);
    this.#finish();
    return error;
  }

  #finish(): void {
    this.#reader?.cancel().catch(ignore);
    this.#stopListening?.();
    this.onFinish();
  }
}
