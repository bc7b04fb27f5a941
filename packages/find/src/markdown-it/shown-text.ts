// A paragraph's tokens as one text, since a finder judges a link by what stands round it.
import type { Match } from '../match.js';
import type { Token } from './types.js';

/** A token, and where it is in the text. */
export interface Piece {
  readonly token: Token;
  readonly start: number;
  readonly end: number;
}

export interface ShownText {
  /** Has escapes and entities decoded, and one character for each token that may hold no link. */
  readonly text: string;
  /** One for each token, in order. */
  readonly pieces: readonly Piece[];
  readonly mayLink: (match: Match) => boolean;
}

const UNLINKED_ELEMENT = /^<(\/?)(a|code|pre|script|style|textarea)[\s>]/i;

/** Stands for a tag of emphasis. markdown-it has replaced every NUL of the source. */
const TAG = '\0';
const TAGS_IN_WORD = /(?<=[a-z\d][-.@_]?)\0+(?=[-.@_]?[a-z\d])/gi;

/** Tags divide words, but not in `ex**am**ple.com`, where `ple.com` would be a link to another host. */
function withoutTags(text: string): string {
  return text.replace(TAGS_IN_WORD, (tags) => 'x'.repeat(tags.length)).replaceAll(TAG, ' ');
}

function standInFor({ type, nesting }: Token): string {
  if (type.endsWith('break')) return '\n';
  return nesting === 0 || type.startsWith('link_') ? ' ' : TAG;
}

/** Keeps `open` up to date with the links and the code that a token stands in. */
function track(open: Set<string>, { type, content }: Token): void {
  if (type === 'link_open') open.add('link');
  else if (type === 'link_close') open.delete('link');
  else if (type === 'html_inline') {
    const [, slash, name] = UNLINKED_ELEMENT.exec(content) ?? [];
    if (name) open[slash ? 'delete' : 'add'](name.toLowerCase());
  }
}

export function shownText(tokens: readonly Token[]): ShownText {
  const open = new Set<string>();
  const barriers = new Set<number>();
  const escapes = new Set<number>();
  let text = '';
  const pieces = tokens.map((token) => {
    const start = text.length;
    track(open, token);
    const isText = open.size === 0 && (token.type === 'text' || token.type === 'text_special');
    if (token.info === 'escape') escapes.add(start);
    // Authors write `example\.com` and `\#12` to prevent a link, but `a\_b` only to prevent emphasis.
    if (!isText || (token.info === 'escape' && '.:@'.includes(token.content))) barriers.add(start);
    text += isText ? token.content : standInFor(token);
    return { token, start, end: text.length };
  });
  const mayLink = ({ start, end }: Match): boolean => {
    for (let offset = start; offset < end; offset++) if (barriers.has(offset)) return false;
    return !escapes.has(start);
  };
  return { text: withoutTags(text), pieces, mayLink };
}
