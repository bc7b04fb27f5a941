import type { WriteStream } from 'node:fs';
import type { Writable } from 'node:stream';
import { finished } from 'node:stream/promises';
import {
  LazyOpenStream,
  PumpStream,
  type Request,
  type Response,
  Stream,
  StreamError,
  Utils,
} from '@urikit/http';
import { checkReplaceable, firstOf, ignore, messageOf, replaceFile } from '@urikit/http/internal';
import { abortable } from '../abort.js';
import { TransferError } from '../errors.js';
import type { Handler } from '../handler.js';
import type { Sink } from '../options/options.js';

type PlatformStream = NodeJS.WritableStream | WritableStream;

export function isPath(sink: Sink): sink is string | URL {
  return typeof sink === 'string' || 'href' in sink;
}

export function sinkFailure(cause: unknown, request: Request, response?: Response): TransferError {
  if (cause instanceof TransferError) return cause as TransferError;
  return new TransferError('sink-failed', `cannot store the body: ${messageOf(cause)}`, {
    request,
    response,
    cause,
  });
}

/** Throws if it is plain already that nothing can be written to `sink`. It changes nothing. */
export async function checkSink(sink: Sink): Promise<void> {
  if (isPath(sink)) return checkReplaceable(sink);
  if (sink instanceof Stream) return;
  if ('getWriter' in sink) {
    // This throws for one that is locked.
    sink.getWriter().releaseLock();
    return;
  }
  const file = sink as Partial<WriteStream>;
  const isOpening = file.pending === true && file.path !== undefined && file.destroyed === false;
  if (isOpening) await firstOf(sink, 'ready', 'error', 'close');
  if (file.errored) throw file.errored;
  if (file.destroyed === true || file.writableEnded === true) throw new Error('it was closed');
}

async function write(sink: PlatformStream, chunk: Uint8Array): Promise<void> {
  if ('getWriter' in sink) {
    const writer = sink.getWriter();
    const written = writer.write(chunk);
    writer.releaseLock();
    return written;
  }
  await new Promise<void>((resolve, reject) => {
    const fail = (error: Error): void => {
      reject((sink as Partial<Writable>).errored ?? error);
    };
    // A stream that is destroyed while it holds a write back never calls back.
    const onClose = (): void => {
      fail(new Error('it was closed'));
    };
    sink.once('close', onClose).write(chunk, (error) => {
      sink.removeListener('close', onClose);
      if (error) {
        // The same error follows as an event, which would end the process.
        sink.once('error', ignore);
        fail(error);
      } else resolve();
    });
  });
}

/** Writes `body` to `sink`, and gives what is the response's body from then on. */
export async function drainInto(sink: Sink, body: Stream): Promise<Stream> {
  if (isPath(sink)) {
    await replaceFile(sink, body);
    return new LazyOpenStream(sink);
  }
  if (sink instanceof Stream) {
    await Utils.copyToStream(body, sink);
    return sink;
  }
  for await (const chunk of body) await write(sink, chunk);
  return new PumpStream(() => {
    throw new StreamError('spent', 'The body went to the sink');
  });
}

function end(sink: PlatformStream): Promise<void> {
  return 'getWriter' in sink ? sink.close() : finished(sink.end(), { readable: false });
}

function destroy(sink: PlatformStream, error: unknown): void {
  if ('getWriter' in sink) sink.abort(error).catch(ignore);
  else (sink as Partial<Writable>).destroy?.(error as Error);
}

/** Whatever becomes of the call, a stream of Node or the web is ended or destroyed, so that its reader does not wait. */
export function closeSink(next: Handler): Handler {
  const closing = async (
    sink: PlatformStream,
    ...[request, options]: Parameters<Handler>
  ): Promise<Response> => {
    // A file that cannot be opened fails before the first write, which then reports it.
    if ('on' in sink) sink.on('error', ignore);
    try {
      const response = await next(request, options);
      await abortable(end(sink), request, options.signal).catch((cause: unknown) => {
        throw sinkFailure(cause, request, response);
      });
      return response;
    } catch (error) {
      destroy(sink, error);
      throw error;
    }
  };
  return (request, options) => {
    const { sink } = options;
    const staysOpen =
      sink === undefined ||
      isPath(sink) ||
      sink instanceof Stream ||
      sink === process.stdout ||
      sink === process.stderr;
    return staysOpen ? next(request, options) : closing(sink, request, options);
  };
}
