import { createHash, type Hash } from 'node:crypto';
import { InvalidArgumentError } from '@urikit/uri';
import { hasMethod, printed } from '@urikit/uri/internal';
import { asBuffer, CHUNK_SIZE } from './bytes.js';
import { checkStream, restart, type Stream } from './stream.js';
import { inTurn } from './turns.js';

/** A length may be text, as one from a header is. */
function lengthIn(maxLength: unknown): number {
  const text = printed(maxLength ?? Infinity);
  const length = typeof text === 'string' ? Number(text) : NaN;
  if (Number.isNaN(length)) throw new InvalidArgumentError('maxLength must be a number');
  return length;
}

function hasherFor(algorithm: string): Hash {
  try {
    return createHash(algorithm);
  } catch {
    throw new InvalidArgumentError('The algorithm must be one that node:crypto has, such as "sha256"');
  }
}

export async function copyToStream(source: Stream, destination: Stream, maxLength = -1): Promise<void> {
  checkStream(source);
  if (!hasMethod(destination, 'write')) checkStream(destination);
  let left = maxLength === -1 ? Infinity : lengthIn(maxLength);
  while (left > 0) {
    const chunk = await source.read(left === Infinity ? undefined : Math.min(left, CHUNK_SIZE));
    if (chunk.length === 0) return;
    await destination.write(chunk);
    left -= chunk.length;
  }
}

export async function copyToString(stream: Stream, maxLength = -1): Promise<string> {
  checkStream(stream);
  return asBuffer(await (maxLength === -1 ? stream.getContents() : stream.read(maxLength))).toString();
}

export function hash(stream: Stream, algorithm: string, rawOutput?: false): Promise<string>;
export function hash(stream: Stream, algorithm: string, rawOutput: true): Promise<Uint8Array>;
export async function hash(
  stream: Stream,
  algorithm: string,
  rawOutput = false,
): Promise<string | Uint8Array> {
  checkStream(stream);
  const digest = hasherFor(algorithm);
  await inTurn(stream, async () => {
    const position = stream.tell();
    await restart(stream);
    for await (const chunk of stream) digest.update(chunk);
    if (stream.isSeekable()) await stream.seek(position);
  });
  return rawOutput ? new Uint8Array(digest.digest()) : digest.digest('hex');
}

export async function readLine(stream: Stream, maxLength: number | null = Infinity): Promise<string> {
  checkStream(stream);
  const limit = lengthIn(maxLength);
  const bytes: number[] = [];
  while (bytes.length < limit - 1 && bytes.at(-1) !== 0x0a) {
    const [byte] = await stream.read(1);
    if (byte === undefined) break;
    bytes.push(byte);
  }
  return Buffer.from(bytes).toString();
}
