import type { Match } from 'urikit';

// Finding takes little time beside laying out the result, so a long text is shown a page at a time.
const PAGE_LENGTH = 10_000;

export interface Page {
  readonly start: number;
  readonly end: number;
  readonly matches: readonly Match[];
}

/** Cuts a text into one page or more, never inside a link or a surrogate pair. */
export function paginate(text: string, matches: readonly Match[]): Page[] {
  const pages: Page[] = [];
  let start = 0;
  let next = 0;
  do {
    let end = Math.min(start + PAGE_LENGTH, text.length);
    if ((text.codePointAt(end - 1) ?? 0) > 0xffff) end++;
    const first = next;
    while ((matches[next]?.start ?? Infinity) < end) next++;
    end = Math.max(end, matches[next - 1]?.end ?? 0);
    pages.push({ start, end, matches: matches.slice(first, next) });
    start = end;
  } while (start < text.length);
  return pages;
}
