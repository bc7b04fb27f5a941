import { checkString } from './arguments.js';
import { checkUriLength } from './limits.js';
import { HEX_PAIR, UNRESERVED } from './syntax/characters.js';
import { matchEnd } from './syntax/match-end.js';

export type Encoder = (text: string) => string;

const BATCH = 1024;
const ESCAPES = new RegExp(`%${HEX_PAIR}(?:%${HEX_PAIR})*`, 'g');
const BYTE_ESCAPES = Array.from(
  { length: 256 },
  (_, byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`,
);

export function escapeByte(byte: number): string {
  return BYTE_ESCAPES[byte] ?? '';
}

/** One ASCII character, or a run of others, as UTF-8 escapes. A lone surrogate becomes U+FFFD. */
export function escapeAll(run: string): string {
  if (run.charCodeAt(0) < 0x80) return escapeByte(run.charCodeAt(0));
  try {
    return encodeURIComponent(run);
  } catch {
    return encodeURIComponent(run.replace(/\p{Cs}/gu, '\ufffd'));
  }
}

/** Escapes each match of `unwanted`, which is one character, and none of the class `allowed`. */
function encoderFor(allowed: string, unwanted: string): Encoder {
  const next = new RegExp(unwanted, 'gu');
  // In pieces, so that a huge run neither fills the pattern's stack nor outgrows a string unchecked.
  const moreBeyondAscii = new RegExp(`[^${allowed}\\0-\\x7f]{0,4096}`, 'uy');
  return (text) => {
    let end = matchEnd(next, text, 0);
    if (end < 0) return text;
    let encoded = '';
    let pieces: string[] = [];
    let copied = 0;
    for (; end > 0; end = matchEnd(next, text, copied)) {
      const start = end > 1 && (text.codePointAt(end - 2) ?? 0) > 0xffff ? end - 2 : end - 1;
      if (text.charCodeAt(start) >= 0x80) end = matchEnd(moreBeyondAscii, text, end);
      // Joined in batches: a million short strings that stay alive would keep the garbage collector busy.
      if (pieces.push(text.slice(copied, start) + escapeAll(text.slice(start, end))) === BATCH) {
        encoded += pieces.join('');
        pieces = [];
        checkUriLength(encoded.length);
      }
      copied = end;
    }
    for (const piece of pieces) encoded += piece;
    return encoded + text.slice(copied);
  };
}

/** Makes an encoder for plain text: all outside the character class `allowed` is escaped, `%` too. */
export function plainEncoder(allowed: string): Encoder {
  return encoderFor(allowed, `[^${allowed}]`);
}

/** Makes an encoder for text that may be encoded already: an escape stays, and a stray `%` is escaped. */
export function repairingEncoder(allowed: string): Encoder {
  return encoderFor(allowed, `[^${allowed}](?<!%(?=${HEX_PAIR}))`);
}

/** Encodes plain text so that it is data in any part of a URI. */
export const encodeData: Encoder = plainEncoder(UNRESERVED);

/**
 * Percent-encodes plain text as UTF-8. Only unreserved characters, and those in `keep`, stay as they are.
 *
 * @example
 * percentEncode('a b/ü', '/'); // 'a%20b/%C3%BC'
 */
export function percentEncode(text: string, keep = ''): string {
  checkString('The text', text);
  // `names.map(percentEncode)` passes an index here.
  if (typeof keep !== 'string' || keep === '') return encodeData(text);
  const kept = Array.from(keep, (character) => `\\u{${(character.codePointAt(0) ?? 0).toString(16)}}`);
  return plainEncoder(UNRESERVED + kept.join(''))(text);
}

/** The bytes that a run of nothing but escapes stands for. */
function unescapeBytes(run: string): Uint8Array {
  return new Uint8Array(run.length / 3).map((_, index) =>
    parseInt(run.slice(index * 3 + 1, index * 3 + 3), 16),
  );
}

/**
 * Decodes percent-escapes as UTF-8, once. It takes any text: a stray `%` stays, bytes that are not UTF-8
 * become U+FFFD, and `+` is not a space.
 *
 * @example
 * percentDecode('100%25 or 100%'); // '100% or 100%'
 */
export function percentDecode(text: string): string {
  if (!checkString('The text', text).includes('%')) return text;
  try {
    return decodeURIComponent(text);
  } catch {
    const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });
    return text.replace(ESCAPES, (run) => utf8.decode(unescapeBytes(run)));
  }
}

const ESCAPE = new RegExp(`%${HEX_PAIR}`, 'g');

/** RFC 3986 section 6.2.2.1. */
export function capitalizeEscapes(text: string): string {
  return text.replace(ESCAPE, (escape) => escape.toUpperCase());
}

const ESCAPED_CHARACTER =
  /%(?:[0-7][\da-f]|(?:[cd][\da-f]|e[\da-f]%[89ab][\da-f]|f[0-4](?:%[89ab][\da-f]){2})%[89ab][\da-f])/gi;

/** Decodes the characters that `wanted` matches, and leaves every other escape as it is. */
export function decodeOnly(wanted: RegExp, text: string): string {
  return text.replace(ESCAPED_CHARACTER, (escapes) => {
    const character = percentDecode(escapes);
    return wanted.test(character) ? character : escapes;
  });
}
