import { type LinkifyOptions, type LinkSettings, linkSettings } from '../linkify/link-options.js';
import type { Match } from '../match.js';
import { disarmDelimiters, withoutEmphasis } from './delimiters.js';
import { type Link, withLinks } from './link-tokens.js';
import { linkableParagraphs } from './paragraphs.js';
import { type ShownText, shownText } from './shown-text.js';
import type { MarkdownIt } from './types.js';

/** Plain text, which markdown-it's renderer escapes. */
function attrsOf(match: Match, { attributesOf }: LinkSettings): Link['attrs'] {
  const { className, target, rel, attributes } = attributesOf(match);
  const all = { href: match.uri.toString(), class: className, target, rel, ...attributes };
  return Object.entries(all).filter((entry): entry is [string, string] => entry[1] !== undefined);
}

function linksIn(
  { text, mayLink }: ShownText,
  settings: LinkSettings,
  md: MarkdownIt,
): Omit<Link, 'attrs'>[] {
  return [...settings.matchesIn(text)].flatMap((match) => {
    const label =
      mayLink(match) && md.validateLink(match.uri.toString()) ? settings.labelOf(match) : undefined;
    return label === undefined ? [] : { match, label };
  });
}

/**
 * A plugin for markdown-it 14 and 15 that takes the place of its linkifier, whether or not `linkify` is set.
 *
 * A `_` or `*` inside a link stays a part of it, and the typographer leaves its text alone. Nothing is linked in code,
 * in another link or in an image's text, nor what `md.validateLink` refuses. A backslash before a link, or before a
 * `.`, `:` or `@` in it, keeps it as text. `md.disable('linkify')` turns the plugin off.
 *
 * @param md - What `md.use` passes.
 * @param options - Those of `linkify`. `linkText` may be called twice for a link.
 *
 * @example
 * import markdownIt from 'markdown-it';
 *
 * markdownIt().use(markdownItLinks, { rel: 'nofollow' }).renderInline('*example.com*');
 * // <em><a href="http://example.com" rel="nofollow">example.com</a></em>
 */
export function markdownItLinks(md: MarkdownIt, options: LinkifyOptions = {}): void {
  const given = linkSettings(options);
  const settings = options.partial ? linkSettings({ ...options, partial: false }) : given;
  // A backtick that is text now may yet open code.
  const arriving = options.partial ? linkSettings({ ...options, skipCode: true }) : given;
  md.inline.ruler.at('linkify', () => false);

  // A link's marks must be saved before emphasis is paired, but its ends are known only after that.
  md.inline.ruler2.before('balance_pairs', 'linkify', ({ tokens, delimiters }) => {
    if (delimiters.length === 0) return false;
    const shown = shownText(tokens);
    const links = linksIn({ ...shown, text: withoutEmphasis(shown.text) }, settings, md);
    disarmDelimiters(delimiters, shown.pieces, links);
    return true;
  });

  md.core.ruler.at('linkify', ({ src, tokens, Token }) => {
    const last = tokens.findLast(({ nesting }) => nesting !== -1);
    for (const paragraph of linkableParagraphs(tokens)) {
      const shown = shownText(paragraph.children ?? []);
      // Only the last paragraph can grow, and markdown-it has trimmed the white space that shows where its link ends.
      const isOpen = options.partial && paragraph === last && !/\n\s*\n\s*$/.test(src.slice(-100));
      const found = isOpen
        ? linksIn({ ...shown, text: shown.text + src.slice(src.trimEnd().length) }, arriving, md)
        : linksIn(shown, settings, md);
      const links = found.map((link) => ({
        ...link,
        attrs: attrsOf(link.match, settings),
      }));
      if (links.length > 0) paragraph.children = withLinks(shown.pieces, links, Token);
    }
    return true;
  });

  // The presets `commonmark` and `zero` have these rules off.
  md.enable('linkify');
}
