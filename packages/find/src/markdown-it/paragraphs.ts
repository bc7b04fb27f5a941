import type { Token } from './types.js';

/** An `<a name="top">` is often left open, and is no link. */
const LINK_TAG = /<a\s[^<>]*?\bhref\b|<\/a[\s>]/gi;

/** The tokens that hold a block's text, but for those in an HTML link that an earlier block opened. */
export function* linkableParagraphs(blocks: readonly Token[]): Generator<Token> {
  let isInLink = false;
  for (const block of blocks) {
    if (block.type === 'inline' && !isInLink) yield block;
    for (const { type, content } of block.children ?? [block]) {
      const lastTag = type.startsWith('html_') ? content.match(LINK_TAG)?.at(-1) : undefined;
      if (lastTag) isInLink = !lastTag.startsWith('</');
    }
  }
}
