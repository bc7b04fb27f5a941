import { isAscii, isUtf8 } from 'node:buffer';
import { completeLength, detectEncoding, iconv } from './encodings.js';

export interface ReaderOptions {
  readonly encoding: string | undefined;
  readonly isDocument: boolean;
  readonly skipBinary: boolean;
}

interface Decoder {
  write(bytes: Buffer): string;
  end(): string | undefined;
}

/** Enough bytes to tell the encoding by. Without a zero in them a few will do, so that a slow pipe is not held up. */
const isSample = (bytes: Buffer): boolean => bytes.length >= (bytes.includes(0) ? 1024 : 4);

/** Reads UTF-8, and each line that is not valid as that as Windows-1252. */
class GuessingDecoder implements Decoder {
  hasGuessed = false;
  #held: Buffer = Buffer.alloc(0);

  write(chunk: Buffer): string {
    const bytes = this.#held.length === 0 ? chunk : Buffer.concat([this.#held, chunk]);
    const length = completeLength(bytes);
    this.#held = Buffer.from(bytes.subarray(length));
    return this.#decode(bytes.subarray(0, length));
  }

  end(): string {
    return this.#decode(this.#held);
  }

  #decode(bytes: Buffer): string {
    if (isAscii(bytes)) return bytes.toString('latin1');
    if (isUtf8(bytes)) return bytes.toString();
    this.hasGuessed = true;
    const { decode } = iconv();
    // Latin-1 keeps one character for each byte.
    return bytes.toString('latin1').replace(/[\x80-\xff][^\r\n]*/g, (rest) => {
      const line = Buffer.from(rest, 'latin1');
      return isUtf8(line) ? line.toString() : decode(line, 'windows-1252');
    });
  }
}

/** The one place where bytes become text. */
export class TextReader implements AsyncIterable<string> {
  /** Whether the input turned out not to be text, and was skipped. */
  isSkipped = false;
  #decoder: Decoder | undefined;

  constructor(
    private readonly bytes: AsyncIterable<Buffer>,
    private readonly options: ReaderOptions,
  ) {}

  /** Whether some text so far was read as Windows-1252 for want of a better answer. */
  get hasGuessed(): boolean {
    return this.#decoder instanceof GuessingDecoder && this.#decoder.hasGuessed;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<string> {
    let sample: Buffer = Buffer.alloc(0);
    for await (const chunk of this.bytes) {
      if (this.#decoder !== undefined) {
        // Some of iconv-lite's decoders keep the end of a chunk.
        yield this.#decoder.write(this.#decoder instanceof GuessingDecoder ? chunk : Buffer.from(chunk));
      } else if (isSample((sample = Buffer.concat([sample, chunk])))) {
        yield this.#start(sample);
        if (this.isSkipped) return;
      }
    }
    if (this.#decoder === undefined) yield this.#start(sample);
    yield this.#decoder?.end() ?? '';
  }

  #start(sample: Buffer): string {
    const { encoding: given, isDocument, skipBinary } = this.options;
    const encoding = given ?? detectEncoding(sample, isDocument);
    this.isSkipped = skipBinary && sample.includes(0) && !/^(?:utf-?(?:16|32)|ucs)/i.test(encoding ?? '');
    if (this.isSkipped) return '';
    this.#decoder = encoding === undefined ? new GuessingDecoder() : iconv().getDecoder(encoding);
    return this.#decoder.write(sample);
  }
}
