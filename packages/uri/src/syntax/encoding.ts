import { checkString, unlessIndex } from '../arguments.js';
import { checkUriLength } from '../limits.js';
import { HEX_PAIR, UNRESERVED } from './characters.js';
import { matchEnd } from './match-end.js';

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
  // Each code unit takes six characters or more.
  checkUriLength(6 * run.length);
  try {
    return encodeURIComponent(run);
  } catch {
    return encodeURIComponent(run.replace(/\p{Cs}/gu, '\ufffd'));
  }
}

const BEYOND_ASCII = /[^\0-\x7f]*/y;
const ONE_ESCAPE = new RegExp(`%${HEX_PAIR}`, 'y');

/** Escapes all of a run beyond ASCII but the class `kept`. */
export function escapingAllBut(kept: string): Encoder {
  const unwanted = new RegExp(`[^${kept}]{1,4096}`, 'gu');
  return (run) => run.replace(unwanted, escapeAll);
}

/** Escapes the ASCII outside the class `allowed`, and has `beyondAscii` deal with each run of other characters. */
function encoderFor(allowed: string, keepsEscapes: boolean, beyondAscii: Encoder): Encoder {
  const clean = new RegExp(`[${allowed}]*`, 'y');
  const encodeFrom = (text: string, first: number): string => {
    let encoded = '';
    let pieces: string[] = [];
    let copied = 0;
    for (
      let start = first, end;
      start < text.length;
      start = end < text.length ? matchEnd(clean, text, end) : end
    ) {
      const code = text.charCodeAt(start);
      end = code < 0x80 ? start + 1 : matchEnd(BEYOND_ASCII, text, start);
      if (code === 0x25 && keepsEscapes && matchEnd(ONE_ESCAPE, text, start) > 0) continue;
      const escapes = code < 0x80 ? escapeByte(code) : beyondAscii(text.slice(start, end));
      // Joined in batches: a million short strings that stay alive would keep the garbage collector busy.
      if (pieces.push(text.slice(copied, start) + escapes) === BATCH) {
        encoded += pieces.join('');
        pieces = [];
        checkUriLength(encoded.length);
      }
      copied = end;
    }
    for (const piece of pieces) encoded += piece;
    return encoded + text.slice(copied);
  };
  return (text) => {
    const end = matchEnd(clean, text, 0);
    return end === text.length ? text : encodeFrom(text, end);
  };
}

/** Makes an encoder for plain text: all outside the ASCII class `allowed` is escaped, `%` too. */
export function plainEncoder(allowed: string, beyondAscii: Encoder = escapeAll): Encoder {
  return encoderFor(allowed, false, beyondAscii);
}

/** Makes an encoder for text that may be encoded already: an escape stays, and a stray `%` is escaped. */
export function repairingEncoder(allowed: string, beyondAscii: Encoder = escapeAll): Encoder {
  return encoderFor(allowed, true, beyondAscii);
}

/** Encodes plain text so that it is data in any part of a URI. */
export const encodeData: Encoder = plainEncoder(UNRESERVED);

/**
 * Percent-encodes plain text as UTF-8. Only unreserved characters, and those in `keep`, stay as they are.
 *
 * @example
 * percentEncode('a b/ü', '/'); // => 'a%20b/%C3%BC'
 */
export function percentEncode(text: string, keep = ''): string {
  checkString('The text', text);
  const kept = unlessIndex(keep);
  if (typeof kept !== 'string' || kept === '') return encodeData(text);
  const codes = Array.from(kept, (character) => character.codePointAt(0) ?? 0);
  const ascii = codes.filter((code) => code < 0x80).map((code) => escapeByte(code).replace('%', '\\x'));
  const all = codes.map((code) => `\\u{${code.toString(16)}}`);
  return plainEncoder(UNRESERVED + ascii.join(''), escapingAllBut(all.join('')))(text);
}

/** A form's decoder puts U+FFFD for what is not UTF-8, as `TextDecoder` does. Unlike that, jsdom has it. */
function decodeLossily(escapes: string): string {
  return new URLSearchParams(`=${escapes}`).get('') ?? '';
}

/**
 * Decodes percent-escapes as UTF-8, once. It takes any text: a stray `%` stays, bytes that are not UTF-8
 * become U+FFFD, and `+` is not a space.
 *
 * @example
 * percentDecode('100%25 or 100%'); // => '100% or 100%'
 */
export function percentDecode(text: string): string {
  if (!checkString('The text', text).includes('%')) return text;
  try {
    return decodeURIComponent(text);
  } catch {
    return text.replace(ESCAPES, decodeLossily);
  }
}

export function decodeUtf8(text: string): string | null {
  try {
    return text.includes('%') ? decodeURIComponent(text) : text;
  } catch {
    return null;
  }
}

/** RFC 3986 section 6.2.2.1. */
export function capitalizeEscapes(text: string): string {
  return text.replace(ESCAPES, (escapes) => escapes.toUpperCase());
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

/** The bytes that a part of a `Uri` stands for, as a string with one character for each byte. */
export function unescapeBytes(encoded: string): string {
  return encoded.replace(/%(..)/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}
