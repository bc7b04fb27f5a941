import { pipeline } from 'node:stream/promises';
import { LazyOpenStream, PumpStream, Stream, StreamError, Utils } from '@urikit/http';
import type { Sink } from '../options/options.js';
import { replaceFile } from '../replace-file.js';

export function isPath(sink: Sink): sink is string | URL {
  return typeof sink === 'string' || 'href' in sink;
}

/** Writes `body` to `sink`, and gives what is the response's body from then on. */
export async function drainInto(sink: Sink, body: Stream, signal: AbortSignal | undefined): Promise<Stream> {
  if (isPath(sink)) {
    await replaceFile(sink, body);
    return new LazyOpenStream(sink);
  }
  if (sink instanceof Stream) {
    await Utils.copyToStream(body, sink);
    return sink;
  }
  await pipeline(body, sink as NodeJS.WritableStream, { signal });
  return new PumpStream(() => {
    throw new StreamError('spent', 'The body went to the sink');
  });
}
