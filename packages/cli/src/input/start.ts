/** Enough bytes to tell a file's kind and encoding by. Without a zero a few will do, so a slow pipe is not held up. */
export const isSample = (bytes: Buffer): boolean => bytes.length >= (bytes.includes(0) ? 32 : 8);

export interface Opened {
  /** At least a sample, unless the input is shorter. Of a file it is the first chunk. */
  readonly start: Buffer;
  /** All of them, from the start. */
  readonly bytes: AsyncIterable<Buffer>;
  /** Lets go of the input, however much of it was read. */
  close(): Promise<unknown>;
}

/** Looks at the start of an input, which is still to be read afterwards. */
export async function withStart(input: AsyncIterable<Buffer> | Iterable<Buffer>): Promise<Opened> {
  const chunks = Symbol.asyncIterator in input ? input[Symbol.asyncIterator]() : input[Symbol.iterator]();
  let start = Buffer.alloc(0);
  while (!isSample(start)) {
    const next = await chunks.next();
    if (next.done) break;
    start = Buffer.concat([start, next.value]);
  }
  async function* bytes(): AsyncGenerator<Buffer> {
    yield start;
    for (let next = await chunks.next(); !next.done; next = await chunks.next()) yield next.value;
  }
  return { start, bytes: bytes(), close: async () => chunks.return?.() };
}
