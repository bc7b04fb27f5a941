import { type Request, type Response, type Stream, TemporaryStream, Utils } from '@urikit/http';
import { carriesContent, channelAt, ignore, restart, writeThrough } from '@urikit/http/internal';
import { abortable } from '../abort.js';
import type { Handler } from '../handler.js';
import type { RequestOptions, Sink } from '../options/options.js';
import { abandonUpload } from '../transport/upload.js';
import { isAboutToRenew } from './bearer.js';
import { keptBody } from './kept-body.js';
import { limitSize } from './limit-size.js';
import { isRedirect } from './redirect.js';
import { checkSink, drainInto, isPath, sinkFailure } from './sink.js';

/** Only middleware can see the body of a 401 that leads to a renewal, so it is not worth a long wait. */
const REFUSAL_PATIENCE_MS = 200;

async function stored(body: Stream): Promise<Stream> {
  const copy = new TemporaryStream();
  try {
    await Utils.copyToStream(body, copy);
    await copy.rewind();
    return copy;
  } catch (error) {
    await copy.close();
    throw error;
  }
}

async function sunk(
  request: Request,
  body: Stream,
  sink: Sink,
  signal: AbortSignal | undefined,
): Promise<Stream> {
  await restart(body);
  const channel = isPath(sink) ? await channelAt(sink) : undefined;
  if (channel !== undefined) {
    await abortable(writeThrough(channel, body, signal), request, signal);
    // There is nothing to read back, and a read of a pipe or a terminal would wait for other input.
    return new TemporaryStream();
  }
  const writing = drainInto(sink, body);
  // A stream may stall for ever. A file does not, and its draft is to be gone when the caller hears of a failure.
  return isPath(sink) ? writing : abortable(writing, request, signal);
}

/** A request may change something, so it is not sent if its answer has nowhere to go. */
async function prepareSink(request: Request, sink: Sink, signal: AbortSignal | undefined): Promise<void> {
  if (request.getMethod() === 'HEAD') return;
  try {
    await abortable(checkSink(sink), request, signal);
  } catch (error) {
    await abandonUpload(request);
    throw sinkFailure(error, request);
  }
}

/** Only a success goes to the sink: an error page or a 304 must not replace the file that is there. */
function sinkFor(request: Request, response: Response, { sink }: RequestOptions): Sink | undefined {
  return sink !== undefined && response.getStatusCode() < 300 && carriesContent(request.getMethod(), response)
    ? sink
    : undefined;
}

/** Takes the body off the connection, into `sink` or else a temporary stream, unless the caller wants it streamed. */
export function receiveBody(next: Handler): Handler {
  return async (request, options) => {
    if (options.sink !== undefined) await prepareSink(request, options.sink, options.signal);
    let response = await next(request, options);
    const isUnwanted = options.allowRedirects !== false && isRedirect(response);
    if (options.maxResponseSize !== undefined && !isUnwanted)
      response = await limitSize(request, response, options.maxResponseSize);
    const [body, sink] = [response.getBody(), sinkFor(request, response, options)];
    if (!body.isSeekable() && isAboutToRenew(request, response, options))
      return response.withBody(await keptBody(request, response, REFUSAL_PATIENCE_MS));
    if (sink === undefined && (body.isSeekable() || options.stream === true || isUnwanted)) return response;
    try {
      return response.withBody(
        await (sink === undefined ? stored(body) : sunk(request, body, sink, options.signal)),
      );
    } catch (error) {
      await body.close().catch(ignore);
      throw sinkFailure(error, request, response);
    }
  };
}
