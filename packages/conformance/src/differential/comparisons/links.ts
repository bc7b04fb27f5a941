import { Finder, partitionUrls } from '@urikit/find';
import { askBoth, type Comparison, textOf } from '../comparison.js';
import { type Tally, tally } from '../explain.js';
import { BOUNDARY_RULES, type Line, type Link, type LinkRule, overlooked } from '../link-rules.js';
import { type Answer, type Original, URI_FIND, URL_SEARCH } from '../original.js';

const finder = new Finder();

const findLinks = ([line]: Line): Link[] => finder.findAll(line).map(({ start, text }) => ({ start, text }));

function searchLinks([line]: Line): Link[] {
  let end = 0;
  return partitionUrls(line).flatMap(([type, text]) => {
    end += text.length;
    return type === 'URL' ? [{ start: end - text.length, text }] : [];
  });
}

/** The driver puts U+0002 and U+0003 around each link. URI::Find may drop spaces, so a link can lie further on. */
function markedLinks(answer: Answer, [line]: Line): Link[] {
  return Array.from(textOf(answer)?.matchAll(/\x02(.*?)\x03/gs) ?? [], ({ 1: text = '', index }, count) => ({
    start: line.indexOf(text, index - 2 * count),
    text,
  }));
}

const schemeOf = ({ text }: Link): string => text.slice(0, text.indexOf(':'));

/** Adds the links of each scheme that the original does not find even in the plainest of URIs. */
function moreSchemes(original: Original, operation: string, links: readonly Link[]): LinkRule {
  const schemes = [...new Set(links.map(schemeOf))];
  const answers = original.ask(
    operation,
    schemes.map((scheme) => [`${scheme}://example.com/`]),
  );
  const unknown = new Set(schemes.filter((_, index) => !answers[index]?.[0]?.startsWith('\x02')));
  return overlooked('more-schemes', (link) => unknown.has(schemeOf(link)));
}

export const compareLinks: Comparison = (inputs) => {
  // Neither side finds a link in a line without a colon.
  const lines = [...inputs.urls, ...inputs.lines]
    .filter((line) => line.includes(':'))
    .map((line): Line => [line.replace(/[\x02\x03]/g, ' ')]);
  const run = (original: Original, operation: string, ours: (line: Line) => Link[]): Tally => {
    const pairs = askBoth(original, operation, lines, { ours, theirs: markedLinks });
    const schemes = moreSchemes(
      original,
      operation,
      pairs.flatMap((pair) => pair.ours),
    );
    const linked = pairs.filter((pair) => pair.ours.length + pair.theirs.length > 0);
    return tally(`lines with links, ${original.name}`, linked, [schemes, ...BOUNDARY_RULES]);
  };
  return [run(URI_FIND, 'uri-find', findLinks), run(URL_SEARCH, 'url-search', searchLinks)];
};
