import { InvalidArgumentError, Uri } from '@urikit/uri';
import { checkString } from '@urikit/uri/internal';
import ianaTlds from 'tlds' with { type: 'json' };
import { lazy } from '../../patterns.js';

const asciiOf = (label: string): string | undefined => Uri.parse(`//${label}`)?.host;

/** A label that a user gave, as an A-label. */
export function checkTld(tld: unknown): string {
  const label = checkString('A label for tlds', tld).replace(/^\./, '');
  const ascii = asciiOf(label);
  if (ascii !== undefined && !/[/?#:@]/.test(label) && /^[a-z\d-]+$/.test(ascii)) return ascii;
  throw new InvalidArgumentError(`tlds takes single labels such as "com", not ${JSON.stringify(tld)}`);
}

/** Whether a label is a top-level domain, in any case and in either of its spellings. */
export type TldTest = (label: string) => boolean;

const ianaNames = lazy(() => new Set(ianaTlds));
const ianaALabels = lazy(() => new Set(ianaTlds.map(asciiOf)));

/** IANA's list is in Unicode. Few texts have an A-label there, so those are worked out only if one comes. */
export const isIanaTld: TldTest = (label) => {
  const name = label.toLowerCase();
  return ianaNames().has(name) || (name.startsWith('xn--') && ianaALabels().has(name));
};

export function listTest(aLabels: readonly string[]): TldTest {
  const known = new Set<string | undefined>(aLabels);
  return (label) => known.has(/[^\0-\x7f]/.test(label) ? asciiOf(label) : label.toLowerCase());
}
