import type { Transform } from 'node:stream';
import { createBrotliDecompress, createInflateRaw, createUnzip } from 'node:zlib';
import { checkKeys, checkLimit } from '@urikit/uri/internal';
import { messageOf, StreamError } from '../errors.js';
import { type Pump, type PumpOptions, PumpStream } from './pump-stream.js';
import { checkStream, ignore, restart, type Stream } from './stream.js';
import { createZstdDecompress, zstdChunks } from './zstd.js';

export const DEFAULT_MAX_INFLATED = 128 * 1024 * 1024;

/** The options of `InflateStream`. */
export interface InflateOptions {
  /** The most bytes to inflate to. Past it, a read rejects with `too-large`. Default 128 MiB. */
  maxSize?: number | undefined;
  /** Set this for Brotli data, which cannot be recognized by its first bytes. Default false. */
  brotli?: boolean;
}

/** gzip and zlib show in the first two bytes (RFC 1952, RFC 1950); anything else is taken for bare deflate. */
function inflaterFor([first = 0, second = 0]: Uint8Array): Transform {
  const isWrapped =
    (first === 0x1f && second === 0x8b) || ((first & 0x0f) === 8 && (first * 256 + second) % 31 === 0);
  return isWrapped ? createUnzip() : createInflateRaw();
}

/** Each chunk is inflated before the next is read, and before the end: else a cut would cost the last one's output. */
async function feed(inflater: Transform, chunks: AsyncIterable<Uint8Array>): Promise<void> {
  try {
    for await (const chunk of chunks) {
      await new Promise((resolve) => inflater.write(chunk, resolve));
      if (inflater.destroyed) return;
    }
  } finally {
    inflater.end();
  }
}

/** All that `chunks` inflate to, and only then a failure. That of the source comes before the inflater's. */
async function* inflated(inflater: Transform, chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const failures: unknown[] = [];
  feed(inflater, chunks).catch((error: unknown) => failures.push(error));
  try {
    yield* inflater;
  } catch (error) {
    failures.push(error);
    // Node's iterator leaves behind what a failed stream still holds.
    for (let rest: unknown; (rest = inflater.read()) !== null;) yield rest as Uint8Array;
  }
  if (failures.length > 0) throw failures[0];
}

async function* inflate(
  source: Stream,
  maxSize: number,
  coding: string,
): AsyncGenerator<Uint8Array, undefined> {
  await restart(source);
  const start = await source.read(2);
  if (start.length === 0) return;
  async function* compressed(): AsyncGenerator<Uint8Array> {
    yield start;
    yield* source;
  }
  const zstd = coding === 'zstd' ? createZstdDecompress?.() : undefined;
  let size = 0;
  try {
    const inflater = zstd ?? (coding === 'br' ? createBrotliDecompress() : inflaterFor(start));
    for await (const chunk of inflated(inflater, zstd ? zstdChunks(source, start) : compressed())) {
      size += chunk.length;
      if (size > maxSize)
        throw new StreamError('too-large', `The data inflates to more than maxSize, ${maxSize} bytes`);
      yield chunk;
    }
  } catch (cause) {
    if (!/^(?:Z_|ZSTD_|ERR__ERROR_)/.test((cause as NodeJS.ErrnoException).code ?? '')) throw cause;
    throw new StreamError('invalid-data', `The compressed data is damaged: ${messageOf(cause)}`, {
      cause,
    });
  }
}

function inflating(source: Stream, maxSize: number, coding: string): [Pump, PumpOptions] {
  const chunks = inflate(source, maxSize, coding);
  const onClose = (): Promise<void> => {
    chunks.return(undefined).catch(ignore);
    return source.close();
  };
  return [async () => (await chunks.next()).value, { onClose, source }];
}

/**
 * Inflates gzip, zlib, bare deflate or Brotli data as it is read, once. Data that is damaged or cut short rejects with
 * `invalid-data`.
 *
 * @example
 * import { gzipSync } from 'node:zlib';
 *
 * await new InflateStream(Utils.streamFor(gzipSync('hello'))).text(); // => 'hello'
 */
export class InflateStream extends PumpStream {
  /** `source` holds the compressed data. It is read from its start, and closed with this stream. */
  constructor(source: Stream, options: InflateOptions = {}) {
    checkKeys('Inflate options', options, ['maxSize', 'brotli']);
    const { maxSize = DEFAULT_MAX_INFLATED, brotli = false } = options;
    checkLimit('maxSize', maxSize);
    super(...inflating(checkStream(source), maxSize, brotli ? 'br' : 'gzip'));
  }
}

/** Undoes content codings, the last one first. */
export function inflateAll(body: Stream, codings: readonly string[], maxSize = DEFAULT_MAX_INFLATED): Stream {
  return codings.reduceRight(
    (source, coding): Stream => new PumpStream(...inflating(source, maxSize, coding)),
    body,
  );
}
