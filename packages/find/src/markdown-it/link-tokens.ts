import type { Match } from '../match.js';
import type { Piece } from './shown-text.js';
import type { Token, TokenClass } from './types.js';

export interface Link {
  readonly match: Match;
  readonly label: string;
  readonly attrs: [name: string, value: string][];
}

const AUTOMATIC = { markup: 'linkify', info: 'auto' };

function tokensOf({ label, attrs }: Link, level: number, Token: TokenClass): Token[] {
  return [
    Object.assign(new Token('link_open', 'a', 1), AUTOMATIC, { level, attrs }),
    // The rule for quotes changes any `text`, even in a link. This type becomes `text` only after that rule.
    Object.assign(new Token('text_special', '', 0), { level: level + 1, content: label }),
    Object.assign(new Token('link_close', 'a', -1), AUTOMATIC, { level }),
  ];
}

/** The pieces' tokens, with each link in place of its text. A link may span several, as `a&amp;b` is three. */
export function withLinks(pieces: readonly Piece[], links: readonly Link[], Token: TokenClass): Token[] {
  const tokens: Token[] = [];
  let next = 0;
  let copied = 0;
  for (const { token, start, end } of pieces) {
    const { type, level, content } = token;
    const copyTo = (offset: number): void => {
      const text = content.slice(copied - start, offset - start);
      if (text) tokens.push(Object.assign(new Token(type, '', 0), { level, content: text }));
    };
    for (let link = links[next]; link && link.match.start < end; link = links[++next]) {
      copyTo(link.match.start);
      tokens.push(...tokensOf(link, level, Token));
      copied = link.match.end;
    }
    if (copied === start) tokens.push(token);
    else copyTo(end);
    copied = Math.max(copied, end);
  }
  return tokens;
}
