import { isAscii, isUtf8 } from 'node:buffer';
import libraries from '../libraries.cjs';

export function isKnownEncoding(name: string): boolean {
  return !/^(?:base64|hex)$/i.test(name) && libraries.iconv().encodingExists(name);
}

// UTF-32LE comes before UTF-16LE, whose mark it starts with.
const BYTE_ORDER_MARKS = {
  efbbbf: 'utf-8',
  fffe0000: 'utf-32le',
  '0000feff': 'utf-32be',
  fffe: 'utf-16le',
  feff: 'utf-16be',
};
const DECLARATION =
  /<meta\s[^>]{0,200}?charset\s*=\s*["']?([\w-]+)|<\?xml\s[^>]{0,200}?encoding=["']([\w-]+)|^=encoding\s+([\w-]+)/im;
/** Browsers and mail programs read all of these as Windows-1252. */
export const WESTERN = /^(?:iso-?8859-1|latin-?1|(?:us-)?ascii|windows-1252)$/i;
const NOT_TEXT = /[\0-\x06\x0e-\x19\x1c-\x1f]/;

/** UTF-16 without a mark shows as ASCII with a zero beside each character, and decodes to no control codes. */
function unmarkedUtf16(sample: Buffer): string | undefined {
  // Such a run of bytes is no UTF-16, whatever was appended after it.
  if (/[ -~]{4}[\t-~]{28}/.test(sample.toString('latin1'))) return undefined;
  const even = sample.subarray(0, sample.length & ~1);
  const readings = {
    'utf-16le': even.toString('utf16le'),
    'utf-16be': Buffer.from(even).swap16().toString('utf16le'),
  };
  const [best] = Object.entries(readings)
    .filter(([, text]) => /[ -~]{4}/.test(text) && !NOT_TEXT.test(text))
    .map(([name, text]) => ({ name, ascii: text.replace(/[^\t-~]/g, '').length }))
    .sort((a, b) => b.ascii - a.ascii);
  return best?.name;
}

/** The length of `bytes` without a UTF-8 sequence that its end may have cut short. */
export function completeLength(bytes: Buffer): number {
  for (let back = 1; back <= 3 && back <= bytes.length; back++) {
    const byte = bytes[bytes.length - back] ?? 0;
    if (byte >= 0xc0)
      return back < (byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2) ? bytes.length - back : bytes.length;
    if (byte < 0x80) break;
  }
  return bytes.length;
}

/** A declaration is believed unless the bytes are plainly UTF-8, as they are when a file was saved anew. */
function declaredEncoding(sample: Buffer, isDocument: boolean): string | undefined {
  const whole = sample.subarray(0, completeLength(sample));
  if (isAscii(whole) ? !isDocument : isUtf8(whole)) return undefined;
  const name = DECLARATION.exec(sample.toString('latin1'))?.slice(1).find(Boolean);
  if (name === undefined || /^utf/i.test(name) || !isKnownEncoding(name)) return undefined;
  if (!WESTERN.test(name)) return name;
  // Until a byte shows that it is true, this is more often left over from a template.
  return isAscii(whole) ? undefined : 'windows-1252';
}

/** The encoding that a byte-order mark or the pattern of UTF-16 shows. */
export function markedEncoding(sample: Buffer): string | undefined {
  const start = sample.toString('hex', 0, 4);
  const marked = Object.entries(BYTE_ORDER_MARKS).find(([mark]) => start.startsWith(mark))?.[1];
  return marked ?? (sample.includes(0) ? unmarkedUtf16(sample) : undefined);
}

/** The encoding that the start of a file shows, if it shows one. Only a document's declaration is sure to be its own. */
export function detectEncoding(sample: Buffer, isDocument: boolean): string | undefined {
  return markedEncoding(sample) ?? (sample.includes(0) ? undefined : declaredEncoding(sample, isDocument));
}
