import { PumpStream, type Request, Response, type Stream, TemporaryStream } from '@urikit/http';
import { carriesContent, hasNoContent, HeaderList, ignore, trimSpace } from '@urikit/http/internal';
import { abortError, onAbort } from '../abort.js';
import { AbortError, TimeoutError, TransferError } from '../errors.js';
import { isStaleConnection } from './connectors.js';
import { failure } from './failure.js';
import type { ProgressMeter } from './progress-meter.js';

/** The connection is paused while this many bytes wait for their reader. */
const HIGH_WATER_MARK = 256 * 1024;

interface Watchers {
  readonly signal: AbortSignal | undefined;
  readonly meter: ProgressMeter | undefined;
  /** Whether the connection is to a proxy, which is then to blame if none is made. */
  readonly isToProxy: boolean;
  /** Called once, when the connection is done with. */
  readonly onFinish: (exchange: Exchange) => void;
}

function headersOf(raw: readonly Buffer[]): HeaderList {
  return HeaderList.fromRaw(raw.map((bytes) => trimSpace(bytes.toString('latin1'))));
}

/**
 * One request on the wire. It turns undici's calls into a promise of a response, whose body is read as it arrives.
 * Of undici's two sets of calls these are the older, which hand over the headers unparsed.
 */
export class Exchange {
  readonly #onFinish: Watchers['onFinish'];
  readonly #request: Request;
  readonly #meter: ProgressMeter | undefined;
  readonly #isToProxy: boolean;
  readonly #stopListening: (() => void) | undefined;
  readonly #chunks: Buffer[] = [];
  #waitingBytes = 0;
  #receivedBytes = 0;
  #abort: ((error: Error) => void) | undefined;
  #resume: () => void = ignore;
  #isPaused = false;
  #isAnswered = false;
  #wasStale = false;
  #response: Response | undefined;
  #outcome: 'whole' | Error | undefined;
  #wake: () => void = ignore;

  constructor(request: Request, { signal, meter, isToProxy, onFinish }: Watchers) {
    this.#onFinish = onFinish;
    this.#request = request;
    this.#meter = meter;
    this.#isToProxy = isToProxy;
    this.#stopListening =
      signal &&
      onAbort(signal, () => {
        this.#fail(abortError(signal, request, this.#response));
      });
  }

  get isConnected(): boolean {
    return this.#abort !== undefined;
  }

  /** Whether it failed because the server had closed a kept connection, with no byte of an answer. */
  get wasStale(): boolean {
    return this.#wasStale;
  }

  /** Resolves once the head has arrived. */
  async response(): Promise<Response> {
    if (this.#outcome === undefined && this.#response === undefined) await this.#nextEvent();
    if (this.#response === undefined) throw this.#outcome as Error;
    // A small body comes in one packet with its head.
    return this.#response.withBody(this.#outcome === 'whole' ? this.#wholeBody() : this.#arrivingBody());
  }

  abort(): void {
    if (this.#outcome === undefined)
      this.#fail(
        new AbortError('aborted', 'closed before its end', {
          request: this.#request,
          response: this.#response,
        }),
      );
  }

  /** Does what `headersTimeout` does, for a dispatcher that does not. */
  limitWaitForHead(milliseconds: number): void {
    setTimeout(() => {
      if (this.#response !== undefined) return;
      const reason = 'the server was silent for longer than readTimeout';
      this.#fail(new TimeoutError('read-timeout', reason, { request: this.#request }));
    }, milliseconds).unref();
  }

  onConnect(abort: (error: Error) => void): void {
    this.#abort = abort;
    if (this.#outcome instanceof Error) abort(this.#outcome);
  }

  onResponseStarted(): void {
    this.#isAnswered = true;
  }

  onHeaders(status: number, headers: Buffer[], resume: () => void, reason = ''): boolean {
    this.#resume = resume;
    if (status >= 200) this.#start(status, headers, reason);
    return true;
  }

  /** False pauses the connection. */
  onData(chunk: Buffer): boolean {
    if (chunk.length > 0) this.#chunks.push(chunk);
    this.#waitingBytes += chunk.length;
    this.#receivedBytes += chunk.length;
    this.#meter?.received(chunk.length);
    this.#wake();
    this.#isPaused = this.#waitingBytes >= HIGH_WATER_MARK && !this.#hasLastByte();
    return !this.#isPaused;
  }

  onComplete(): void {
    const [request, response] = [this.#request, this.#response];
    // undici takes an HTTP/2 stream that was reset for one that has ended.
    const isCut =
      response !== undefined &&
      this.#receivedBytes < this.#promisedBytes() &&
      carriesContent(request.getMethod(), response);
    const reason = 'the body ended short of its Content-Length';
    this.#finish(isCut ? new TransferError('truncated', reason, { request, response }) : 'whole');
  }

  onError(error: Error): void {
    if (this.#outcome !== undefined) return;
    const phase = {
      request: this.#request,
      response: this.#response,
      isConnected: this.isConnected,
      isToProxy: this.#isToProxy,
    };
    this.#wasStale = this.isConnected && !this.#isAnswered && isStaleConnection(error);
    // undici takes the Content-Length of a 304 for that of a body which never came.
    const hasNoBody = this.#response !== undefined && hasNoContent(this.#response.getStatusCode());
    this.#finish(hasNoBody ? 'whole' : failure(error, phase));
  }

  #start(status: number, headers: Buffer[], reason: string): void {
    if (status > 599) {
      this.#fail(
        new TransferError('invalid-response', `the status ${status} is not valid`, {
          request: this.#request,
        }),
      );
      return;
    }
    this.#response = new Response(
      status,
      headersOf(headers),
      '',
      '1.1',
      /[^ -~]/.test(reason) ? null : reason,
    );
    this.#meter?.start(this.#response);
    this.#wake();
  }

  /** Paused on the last byte, undici has not seen the end, and takes the server's closing for a cut. */
  #hasLastByte(): boolean {
    return this.#receivedBytes === this.#promisedBytes();
  }

  /** `NaN` if the response does not say. */
  #promisedBytes(): number {
    return Number(this.#response?.getHeader('Content-Length')[0]);
  }

  #fail(error: Error): void {
    if (this.#outcome !== undefined) return;
    this.#finish(error);
    this.#abort?.(error);
  }

  #finish(outcome: 'whole' | Error): void {
    if (this.#outcome !== undefined) return;
    this.#outcome = outcome;
    this.#stopListening?.();
    this.#onFinish(this);
    this.#wake();
  }

  #nextEvent(): Promise<void> {
    return new Promise((resolve) => (this.#wake = resolve));
  }

  #wholeBody(): Stream {
    return new TemporaryStream(this.#chunks.length > 1 ? Buffer.concat(this.#chunks) : this.#chunks[0]);
  }

  #arrivingBody(): Stream {
    return new PumpStream(this.#nextChunk.bind(this), { onClose: this.abort.bind(this) });
  }

  async #nextChunk(): Promise<Buffer | null> {
    for (;;) {
      const chunk = this.#chunks.shift();
      if (chunk !== undefined) {
        this.#waitingBytes -= chunk.length;
        return chunk;
      }
      if (this.#outcome === 'whole') return null;
      if (this.#outcome !== undefined) throw this.#outcome;
      const event = this.#nextEvent();
      if (this.#isPaused) {
        this.#isPaused = false;
        this.#resume();
      }
      await event;
    }
  }
}
