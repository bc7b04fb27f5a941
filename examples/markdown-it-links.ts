// markdown-it with urikit's finder in place of its own. Run: npx tsx examples/markdown-it-links.ts
import markdownIt, { type StateInline } from 'markdown-it';
import { linkifyParts } from 'urikit';

/** Text up to the next character that may be Markdown's syntax. */
const PLAIN_TEXT = /[^\n!#$%&*+\-:<=>@[\\\]^_`{}~]*/y;

interface Link {
  text: string;
  href: string;
}
type Links = Map<number, Link>;
const linksByState = new WeakMap<StateInline, Links>();

/** The links of a paragraph by where they start. The finder reads it whole, since it judges by context. */
function linksIn(state: StateInline): Links {
  let links = linksByState.get(state);
  if (links !== undefined) return links;
  links = new Map();
  linksByState.set(state, links);
  let start = 0;
  for (const part of linkifyParts(state.src)) {
    if (part.type === 'link') links.set(start, part);
    start += part.text.length;
  }
  return links;
}

/** In `_see example.com/a_`, the last `_` closes the emphasis and is no part of the link. */
function withoutCloser(link: Link, { delimiters }: StateInline): Link {
  const last = delimiters.at(-1);
  if (!last?.open || !link.text.endsWith(String.fromCharCode(last.marker))) return link;
  const [shorter] = linkifyParts(link.text.slice(0, -(last.length ?? 1)));
  return shorter?.type === 'link' ? shorter : link;
}

/** Runs before every other rule, so that a `_` or `*` in a link is not taken for emphasis. */
function linkRule(state: StateInline, silent: boolean): boolean {
  if (silent || state.linkLevel > 0) return false;
  const links = linksIn(state);
  PLAIN_TEXT.lastIndex = state.pos;
  const plainEnd = state.pos + (PLAIN_TEXT.exec(state.src)?.[0].length ?? 0);
  // markdown-it would pass over this plain text in one step, and so over a link that starts in it.
  for (let start = state.pos; start <= plainEnd; start++) {
    const found = links.get(start);
    if (found === undefined || start + found.text.length > state.posMax) continue;
    const link = withoutCloser(found, state);
    state.pending += state.src.slice(state.pos, start);
    state.push('link_open', 'a', 1).attrSet('href', link.href);
    state.push('text', '', 0).content = link.text;
    state.push('link_close', 'a', -1);
    state.pos = start + link.text.length;
    return true;
  }
  return false;
}

const markdown = markdownIt({ linkify: false });
markdown.inline.ruler.before('text', 'urikit', linkRule);

console.log(markdown.renderInline('See https://example.com/__tests__/a*b*c and **example.org** now.'));
console.log(
  markdown.renderInline('Not `example.com`, [example.com](/a) or README.md, but _see example.net/a_.'),
);
