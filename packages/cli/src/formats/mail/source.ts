import { markedEncoding } from '../../input/encodings.js';
import { Lookahead } from '../../input/lookahead.js';
import { TextReader } from '../../input/text-reader.js';
import { mapped } from '../../input/mapped.js';

const SAMPLE_BYTES = 16 * 1024;
/** A field's name and colon, which `https://…` is not; or the first line of an mbox. */
const FIRST_LINE = /^(?:From |[!-9;-~]+:(?!\/\/))/;
const USUAL_FIELD =
  /^(?:from|to|date|subject|received|return-path|delivered-to|message-id|mime-version|content-type):/im;

function looksLikeMail(start: string): boolean {
  const [headers = ''] = start.split(/\n\r?\n|\r\r/, 1);
  return start === '' || (FIRST_LINE.test(headers) && USUAL_FIELD.test(headers));
}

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
    const text = new TextReader(bytes, { encoding, isDocument: false, skipBinary: false });
    bytes = new Lookahead<Buffer>(mapped(text, (chunk) => Buffer.from(chunk)));
  }
  return {
    isMail: looksLikeMail((await startOf(bytes)).toString('latin1')),
    isConverted: encoding !== undefined,
    bytes,
  };
}
