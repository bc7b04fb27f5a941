import { isUtf8 } from 'node:buffer';
import { decodeCharset } from '@urikit/uri/internal';
import { RequestError } from '../errors.js';
import { asBuffer } from '../streams/bytes.js';

/** Text that a client sent. What cannot be read exactly is refused, since a replacement character would lose it. */
export function decodeExactly(bytes: Uint8Array, charset = 'utf-8'): string {
  if (/^utf-?8$/i.test(charset) && isUtf8(bytes)) return asBuffer(bytes).toString();
  try {
    return decodeCharset(bytes, charset, { fatal: true });
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code === 'ERR_ENCODING_NOT_SUPPORTED'
      ? new RequestError('unsupported-encoding', 'The body is in a charset that is not known')
      : new RequestError('invalid-body', 'The body has text that is not valid in its charset');
  }
}

/** For where UTF-8 is the rule and a label is often wrong: `fallback` counts only for bytes that are not UTF-8. */
export function decodeUtf8Or(bytes: Uint8Array, fallback: string | undefined): string {
  return decodeExactly(bytes, isUtf8(bytes) ? undefined : fallback);
}

/** JSON is UTF-8 (RFC 8259 section 8.1), but old clients differ. A zero byte is a sign of UTF-16. */
export function jsonText(bytes: Uint8Array, charset: string | undefined): string {
  return (bytes.includes(0) ? decodeExactly : decodeUtf8Or)(bytes, charset).replace(/^\ufeff/, '');
}

/** The bytes of `text`, which has a character for each byte, once its escapes are undone. */
export function unescapedBytes(text: string): Buffer {
  const unescaped = text.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  return Buffer.from(unescaped, 'latin1');
}

/** A urlencoded form as a query. Its escapes stand for bytes in `charset`, and come out as those of UTF-8. */
export function formText(bytes: Uint8Array, charset: string | undefined): string {
  if (charset === undefined || /^utf-?8$/i.test(charset)) return decodeExactly(bytes);
  return asBuffer(bytes)
    .toString('latin1')
    .replace(/[^&;=,+]+/g, (word) => {
      if (!/[\x80-\xff]|%[89a-f][\da-f]|%1b/i.test(word)) return word;
      return encodeURIComponent(decodeExactly(unescapedBytes(word), charset));
    });
}
