import type { Finder } from '@urikit/find';
import { SchemelessFinder } from '@urikit/find';
import { Autolinker } from 'autolinker';
import { LinkifyIt } from 'linkify-it';
import * as linkifyjs from 'linkifyjs';
import { compare, type Outcome } from '../suite.js';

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

export function compareLinkifiers<Case>(
  cases: readonly Case[],
  finder: Finder,
  check: (each: Case, linkifier: Linkifier) => string | undefined,
): Outcome {
  return compare<Case, Linkifier>(cases, (text) => finder.findAll(text), PEERS, check);
}
