import { pipeline, type Transform } from 'node:stream';
import { createInflateRaw, createUnzip } from 'node:zlib';
import { checkLimit } from '@urikit/uri/toolkit';
import { StreamError } from '../errors.js';
import { PumpStream } from './pump-stream.js';
import { ignore, restart, type Stream } from './stream.js';

export interface InflateOptions {
  /** The most bytes to inflate to. Default 128 MiB. */
  maxSize?: number;
}

/** gzip and zlib show in the first two bytes (RFC 1952, RFC 1950); anything else is taken for bare deflate. */
function inflaterFor([first = 0, second = 0]: Uint8Array): Transform {
  const isWrapped =
    (first === 0x1f && second === 0x8b) || ((first & 0x0f) === 8 && (first * 256 + second) % 31 === 0);
  return isWrapped ? createUnzip() : createInflateRaw();
}

async function* inflate(source: Stream, maxSize: number): AsyncGenerator<Uint8Array, undefined> {
  await restart(source);
  const start = await source.read(2);
  if (start.length === 0) return;
  async function* compressed(): AsyncGenerator<Uint8Array> {
    yield start;
    yield* source;
  }
  let size = 0;
  try {
    for await (const chunk of pipeline(
      compressed(),
      inflaterFor(start),
      ignore,
    ) as AsyncIterable<Uint8Array>) {
      size += chunk.length;
      if (size > maxSize)
        throw new StreamError('too-large', `The data inflates to more than maxSize, ${maxSize} bytes`);
      yield chunk;
    }
  } catch (cause) {
    if (!(cause as NodeJS.ErrnoException).code?.startsWith('Z_')) throw cause;
    throw new StreamError('invalid-data', `The compressed data is damaged: ${(cause as Error).message}`, {
      cause,
    });
  }
}

/** Inflates gzip, zlib or bare deflate data. Data that is cut short is an error. */
export class InflateStream extends PumpStream {
  constructor(source: Stream, { maxSize = 128 * 1024 * 1024 }: InflateOptions = {}) {
    checkLimit('maxSize', maxSize);
    const chunks = inflate(source, maxSize);
    const onClose = (): Promise<void> => {
      chunks.return(undefined).catch(ignore);
      return source.close();
    };
    super(async () => (await chunks.next()).value, { onClose, source });
  }
}
