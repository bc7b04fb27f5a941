// Inside `<…>` or `<URL:…>` a link may wrap over lines (RFC 3986 appendix C).
import { matchEnd } from '@urikit/uri/internal';

/** How far from its start a wrapped link may end. */
const MAX_WRAPPED_LENGTH = 4096;

const AFTER_OPENING = /(?<=<|<URL:\s{0,16})/iy;
// Only a line break may stand inside: `<http://example.com is down>` is prose.
const NEXT_LINE = '[ \\t]*(?:\\r\\n?|\\n)[ \\t]*[^\\s<>]+';
const LINES = new RegExp(`^[^\\s<>]+(?:${NEXT_LINE})+(?=\\s*>)`);
const UNCLOSED = new RegExp(`^<(?:URL:\\s*)?(?:[^\\s<>]+(?:${NEXT_LINE})*\\s*)?$`, 'i');

/** Where a wrapped link starts that the end of `text` may have cut short; `Infinity` if there can be none. */
export function unclosedWrapStart(text: string): number {
  const end = text.slice(-MAX_WRAPPED_LENGTH - '<URL:'.length - 16);
  const opening = end.lastIndexOf('<');
  return opening >= 0 && UNCLOSED.test(end.slice(opening)) ? text.length - end.length + opening : Infinity;
}

/** The text, line breaks included, of a link that starts at `start`, wraps, and is closed by `>`. */
export function wrappedText(text: string, start: number): string | undefined {
  if (start === 0 || text[start - 1] === '(' || matchEnd(AFTER_OPENING, text, start) < 0) return undefined;
  return LINES.exec(text.slice(start, start + MAX_WRAPPED_LENGTH))?.[0];
}
