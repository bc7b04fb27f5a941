// The spellings of one path segment (RFC 3986 section 6.2.2).
import { capitalizeEscapes, decodeOnly } from '../syntax/encoding.js';

/** The one spelling of all that mean the same: no letter, digit, `-`, `.`, `_` or `~` is escaped. */
export function normalSpelling(segment: string): string {
  return segment.includes('%') ? capitalizeEscapes(decodeOnly(/[\w.~-]/, segment)) : segment;
}

/** The same, but an escaped sign stays one, since that is how a value holds what would divide it. */
export function withPlainLetters(segment: string): string {
  return segment.includes('%') ? capitalizeEscapes(decodeOnly(/[a-z\d]/i, segment)) : segment;
}
