import { isAscii, isUtf8 } from 'node:buffer';
import { decodeCharset } from '@urikit/uri/internal';
import libraries from '../libraries.cjs';
import { completeLength, detectEncoding } from './encodings.js';
import { isSample } from './start.js';

interface ReaderOptions {
  readonly encoding: string | undefined;
  readonly isDocument: boolean;
}

export interface Decoder {
  write(bytes: Buffer): string;
  end(): string | undefined;
}

// These work on Latin-1 strings, which have one character for each byte.
const SEQUENCE_OR_BYTE =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
const asUtf8 = (bytes: string): string => Buffer.from(bytes, 'latin1').toString();
const asWindows1252 = (bytes: string): string => decodeCharset(Buffer.from(bytes, 'latin1'), 'windows-1252');

/** Windows-1252 has the odd pair that is valid UTF-8, and UTF-8 the odd stray byte, so the majority decides. */
function decodeLine(bytes: string): string {
  const found = bytes.match(SEQUENCE_OR_BYTE) ?? [];
  if (found.filter((each) => each.length > 1).length <= found.length / 2) return asWindows1252(bytes);
  return bytes.replace(SEQUENCE_OR_BYTE, (each) => (each.length > 1 ? asUtf8(each) : asWindows1252(each)));
}

/** Reads UTF-8, and what is not valid as that as Windows-1252. */
export class GuessingDecoder implements Decoder {
  hasGuessed = false;
  hasMissedUtf16 = false;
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
    this.hasMissedUtf16 ||= bytes.includes(0) && bytes.includes(':\0/\0/');
    if (isAscii(bytes)) return bytes.toString('latin1');
    if (isUtf8(bytes)) return bytes.toString();
    this.hasGuessed = true;
    return bytes.toString('latin1').replace(/[\x80-\xff][^\r\n]*/g, decodeLine);
  }
}

/** The one place where bytes become text. */
export class TextReader implements AsyncIterable<string> {
  #decoder: Decoder | undefined;

  constructor(
    private readonly bytes: AsyncIterable<Buffer>,
    private readonly options: ReaderOptions,
  ) {}

  /** Whether some text so far was read as Windows-1252 for want of a better answer. */
  get hasGuessed(): boolean {
    return this.#decoder instanceof GuessingDecoder && this.#decoder.hasGuessed;
  }

  /** Whether a link in UTF-16 went by in input that did not start as UTF-16. */
  get hasMissedUtf16(): boolean {
    return this.#decoder instanceof GuessingDecoder && this.#decoder.hasMissedUtf16;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<string> {
    let sample: Buffer = Buffer.alloc(0);
    for await (const chunk of this.bytes) {
      if (this.#decoder !== undefined) {
        // Some of iconv-lite's decoders keep the end of a chunk.
        yield this.#decoder.write(this.#decoder instanceof GuessingDecoder ? chunk : Buffer.from(chunk));
      } else if (isSample((sample = Buffer.concat([sample, chunk])))) {
        yield this.#start(sample);
      }
    }
    if (this.#decoder === undefined) yield this.#start(sample);
    yield this.#decoder?.end() ?? '';
  }

  #start(sample: Buffer): string {
    const { encoding: given, isDocument } = this.options;
    const encoding = given ?? detectEncoding(sample, isDocument);
    this.#decoder = encoding === undefined ? new GuessingDecoder() : libraries.iconv().getDecoder(encoding);
    return this.#decoder.write(sample);
  }
}
