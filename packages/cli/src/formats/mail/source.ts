import { markedEncoding } from '../../input/encodings.js';
import { Lookahead } from '../../input/lookahead.js';
import { TextReader } from '../../input/text-reader.js';
import { mapped } from '../../input/mapped.js';
import { mayBeMail } from './recognize.js';

const SAMPLE_BYTES = 16 * 1024;

export interface MailSource {
  readonly isMail: boolean;
  /** Whether the file has an encoding as a whole, from which `bytes` are converted to UTF-8. */
  readonly isConverted: boolean;
  /** All of them, those that were looked at too. */
  readonly bytes: AsyncIterable<Buffer>;
}

async function startOf(bytes: Lookahead<Buffer>): Promise<Buffer> {
  let length = 0;
  return Buffer.concat(await bytes.sample((chunk) => (length += chunk.length) >= SAMPLE_BYTES));
}

/** Looks at the start of a file that should be mail. */
export async function openMail(input: AsyncIterable<Buffer>, given: string | undefined): Promise<MailSource> {
  // The input uses a chunk's memory again.
  let bytes = new Lookahead<Buffer>(mapped(input, (chunk) => Buffer.from(chunk)));
  const encoding = given ?? markedEncoding(await startOf(bytes));
  if (encoding !== undefined) {
    const text = new TextReader(bytes, { encoding, isDocument: false });
    bytes = new Lookahead<Buffer>(mapped(text, (chunk) => Buffer.from(chunk)));
  }
  return {
    isMail: mayBeMail((await startOf(bytes)).toString('latin1')),
    isConverted: encoding !== undefined,
    bytes,
  };
}
