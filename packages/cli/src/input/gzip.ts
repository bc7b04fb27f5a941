import { mapped } from './mapped.js';
import { withStart } from './start.js';

const SIGNATURE = Buffer.of(0x1f, 0x8b);
const CUT_SHORT = 'the gzip data is cut short';

/** The name of what a compressed file holds: `a.xml` for `a.xml.gz`. */
export function innerName(name: string): string {
  return name.replace(/\.gz$|(?<=\.svg)z$/i, '');
}

async function* gunzip(bytes: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const [{ createGunzip }, { pipeline }] = await Promise.all([import('node:zlib'), import('node:stream')]);
  // The input uses a chunk's memory again. An error destroys the last stream, and so reaches its reader.
  const copies = mapped(bytes, (chunk) => Buffer.from(chunk));
  const stream = pipeline(copies, createGunzip(), () => undefined);
  try {
    yield* stream;
  } catch (error) {
    // A failed stream still holds what it inflated last.
    const rest = stream.read() as Buffer | null;
    if (rest !== null) yield rest;
    const { code, message } = error as NodeJS.ErrnoException;
    if (!code?.startsWith('Z_')) throw error;
    throw new Error(code === 'Z_BUF_ERROR' ? CUT_SHORT : `the gzip data is damaged: ${message}`, {
      cause: error,
    });
  }
}

/** The bytes, inflated if they are gzip. They decide, since a browser may inflate a download and keep its name. */
export async function* inflated(
  name: string,
  input: AsyncIterable<Buffer> | Iterable<Buffer>,
): AsyncGenerator<Buffer> {
  const opened = await withStart(input);
  try {
    const first = opened.start.subarray(0, SIGNATURE.length);
    if (first.equals(SIGNATURE)) yield* gunzip(opened.bytes);
    else if (first.length === 1 && innerName(name) !== name) throw new Error(CUT_SHORT);
    else yield* opened.bytes;
  } finally {
    await opened.close();
  }
}
