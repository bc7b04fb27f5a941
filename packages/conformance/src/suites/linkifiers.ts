import type { Finder } from '@urikit/find';
import { SchemelessFinder } from '@urikit/find';
import { Autolinker } from 'autolinker';
import { LinkifyIt } from 'linkify-it';
import * as linkifyjs from 'linkifyjs';
import { checkAll, type Outcome } from '../suite.js';

/** Gives where each link starts and ends. */
export type Linkifier = (text: string) => { start: number; end: number }[];

// Each peer has every kind of link switched on that the suites hold, and the same top-level domains if it takes a list.
const linkifyIt = new LinkifyIt({ fuzzyLink: true, fuzzyEmail: true, fuzzyIP: true, urlAuth: true }).tlds([
  ...SchemelessFinder.defaultTlds,
]);
const autolinker = new Autolinker({ phone: false });

const PEERS: Readonly<Record<string, Linkifier>> = {
  'linkify-it': (text) =>
    (linkifyIt.match(text) ?? []).map(({ index, lastIndex }) => ({ start: index, end: lastIndex })),
  linkifyjs: (text) => linkifyjs.find(text),
  autolinker: (text) =>
    autolinker
      .parse(text)
      .map((match) => ({ start: match.getOffset(), end: match.getOffset() + match.getMatchedText().length })),
};

/** Our outcome on `cases`, with each peer's score beside it. */
export function compareLinkifiers<Case>(
  cases: readonly Case[],
  finder: Finder,
  check: (each: Case, linkifier: Linkifier) => string | undefined,
): Outcome {
  const run = (linkifier: Linkifier): Outcome => checkAll(cases, (each) => check(each, linkifier));
  const scores = Object.entries(PEERS).map(
    ([name, peer]) => [name, cases.length - run(peer).failures.length] as const,
  );
  return { ...run((text) => finder.findAll(text)), peers: Object.fromEntries(scores) };
}
