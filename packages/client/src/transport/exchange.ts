import { PumpStream, type Request, Response, type Stream, TemporaryStream } from '@urikit/http';
import { hasNoContent, HeaderList, ignore } from '@urikit/http/internal';
import type { Dispatcher } from 'undici';
import { abortError, onAbort } from '../abort.js';
import { AbortError, TransferError } from '../errors.js';
import { failure } from './failure.js';
import type { ProgressMeter } from './progress-meter.js';

/** The connection is paused while this many bytes wait for their reader. */
const HIGH_WATER_MARK = 256 * 1024;

type Controller = Dispatcher.DispatchController;

interface Watchers {
  readonly signal: AbortSignal | undefined;
  readonly meter: ProgressMeter | undefined;
  /** Called once, when the connection is done with. */
  readonly onFinish: (exchange: Exchange) => void;
}

function headersOf(controller: Controller): HeaderList {
  return HeaderList.fromRaw((controller.rawHeaders as Buffer[]).map((bytes) => bytes.toString('latin1')));
}

/** One request on the wire. It turns undici's calls into a promise of a response, whose body is read as it arrives. */
export class Exchange implements Dispatcher.DispatchHandler {
  readonly #onFinish: Watchers['onFinish'];
  readonly #request: Request;
  readonly #meter: ProgressMeter | undefined;
  readonly #stopListening: (() => void) | undefined;
  readonly #chunks: Buffer[] = [];
  #waitingBytes = 0;
  #controller: Controller | undefined;
  #response: Response | undefined;
  #outcome: 'whole' | Error | undefined;
  #wake: () => void = ignore;

  constructor(request: Request, { signal, meter, onFinish }: Watchers) {
    this.#onFinish = onFinish;
    this.#request = request;
    this.#meter = meter;
    this.#stopListening =
      signal &&
      onAbort(signal, () => {
        this.#fail(abortError(signal, request, this.#response));
      });
  }

  get isConnected(): boolean {
    return this.#controller !== undefined;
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

  onRequestStart(controller: Controller): void {
    this.#controller = controller;
    if (this.#outcome instanceof Error) controller.abort(this.#outcome);
  }

  onResponseStart(controller: Controller, status: number, _: unknown, reason = ''): void {
    if (status < 200) return;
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
      headersOf(controller),
      '',
      '1.1',
      /[^ -~]/.test(reason) ? null : reason,
    );
    this.#meter?.start(this.#response);
    this.#wake();
  }

  onResponseData(controller: Controller, chunk: Buffer): void {
    this.#chunks.push(chunk);
    this.#waitingBytes += chunk.length;
    if (this.#waitingBytes >= HIGH_WATER_MARK) controller.pause();
    this.#meter?.received(chunk.length);
    this.#wake();
  }

  onResponseEnd(): void {
    this.#finish('whole');
  }

  onResponseError(_: Controller, error: Error): void {
    if (this.#outcome !== undefined) return;
    const phase = {
      request: this.#request,
      response: this.#response,
      isConnected: this.isConnected,
    };
    // undici takes the Content-Length of a 304 for that of a body which never came.
    const hasNoBody = this.#response !== undefined && hasNoContent(this.#response.getStatusCode());
    this.#finish(hasNoBody ? 'whole' : failure(error, phase));
  }

  #fail(error: Error): void {
    if (this.#outcome !== undefined) return;
    this.#finish(error);
    this.#controller?.abort(error);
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
      this.#controller?.resume();
      await event;
    }
  }
}
