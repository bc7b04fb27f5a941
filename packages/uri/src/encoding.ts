import { checkString } from './arguments.js';
import { checkUriLength } from './limits.js';
import { HEX_PAIR, UNRESERVED } from './syntax/characters.js';

export type Encoder = (text: string) => string;

// Runs are matched in pieces, so that a huge one neither fills the pattern's stack nor outgrows a string unchecked.
const PIECE = '{1,4096}';
const BATCH = 1024;
const HEX_DIGITS = '0123456789ABCDEF';
const LONE_SURROGATE = /\p{Cs}/gu;
const KEPT_BY_PLATFORM = /[\w.~!'()*-]/;
const ESCAPES = new RegExp(`%${HEX_PAIR}(?:%${HEX_PAIR})*`, 'g');

export function escapeByte(byte: number): string {
  return '%' + HEX_DIGITS.charAt(byte >> 4) + HEX_DIGITS.charAt(byte & 15);
}

/** Every character of `run` as UTF-8 escapes. A lone surrogate becomes U+FFFD. */
export function escapeAll(run: string): string {
  if (run.length === 1 && run.charCodeAt(0) < 0x80) return escapeByte(run.charCodeAt(0));
  if (KEPT_BY_PLATFORM.test(run)) return Array.from(new TextEncoder().encode(run), escapeByte).join('');
  return encodeURIComponent(run.replace(LONE_SURROGATE, '\ufffd'));
}

/** Escapes each match of `unwanted`. Text that holds only the class `allowed` is passed at a glance. */
function encoderFor(allowed: string, unwanted: string): Encoder {
  const suspect = new RegExp(`[^${allowed}]`, 'u');
  const pattern = new RegExp(unwanted, 'gu');
  const encode: Encoder = (text) => {
    let encoded = '';
    let pieces: string[] = [];
    let copied = 0;
    pattern.lastIndex = 0;
    for (let found = pattern.exec(text); found !== null; found = pattern.exec(text)) {
      pieces.push(text.slice(copied, found.index) + escapeAll(found[0]));
      copied = pattern.lastIndex;
      // Joined in batches: a million short strings that stay alive would keep the garbage collector busy.
      if (pieces.length === BATCH) {
        encoded += pieces.join('');
        pieces = [];
        checkUriLength(encoded.length);
      }
    }
    for (const piece of pieces) encoded += piece;
    return encoded + text.slice(copied);
  };
  return (text) => (suspect.test(text) ? encode(text) : text);
}

/** Makes an encoder for plain text: all outside the character class `allowed` is escaped, `%` too. */
export function plainEncoder(allowed: string): Encoder {
  return encoderFor(allowed, `[^${allowed}]${PIECE}`);
}

/** Makes an encoder for text that may be encoded already: an escape stays, and a stray `%` is escaped. */
export function repairingEncoder(allowed: string): Encoder {
  return encoderFor(allowed, `[^${allowed}%]${PIECE}|%(?!${HEX_PAIR})`);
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

const TRAIL = '%[89ab][\\da-f]';
const ESCAPED_CHARACTER = new RegExp(
  `%(?:[0-7][\\da-f]|[cd][\\da-f]${TRAIL}|e[\\da-f](?:${TRAIL}){2}|f[0-4](?:${TRAIL}){3})`,
  'gi',
);

/** Decodes the characters that `wanted` matches, and leaves every other escape as it is. */
export function decodeOnly(wanted: RegExp, text: string): string {
  return text.replace(ESCAPED_CHARACTER, (escapes) => {
    const character = percentDecode(escapes);
    return wanted.test(character) ? character : escapes;
  });
}
