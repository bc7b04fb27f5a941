// The last step of a scan: the finder's hooks, in their order, make a match of a candidate or refuse it.
import type { Uri, UriLike } from '@urikit/uri';
import { nullIfInvalid } from '@urikit/uri/internal';
import type { LinkReader } from '../boundary/link-reader.js';
import type { ScannedText } from '../boundary/scanned-text.js';
import type { Match } from '../match.js';
import type { Candidate } from './candidate.js';
import type { Head, Search } from '../search/search.js';

/** A finder's hooks, compiled. It holds no state of any one scan. */
export interface CompiledHooks {
  /** First the kinds, then those for links with a scheme, and last those that guess. At one position, the earlier search wins. */
  readonly searches: readonly Search[];
  readonly schemedSearches: readonly Search[];
  readonly reader: LinkReader;
  /** What `separatorsOf` gives, once a stream or `partial` has needed it. */
  separators?: readonly string[];
  readonly decruft: (candidate: string) => string;
  /** Whether `decruft` is a subclass's own. */
  readonly overridesDecruft: boolean;
  /** A subclass's hook, which takes the place of the rules of every search. */
  readonly isFalseAlarm: Search['isFalseAlarm'];
  readonly withScheme: (text: string) => string;
  readonly toUri: (text: string) => Uri | null;
}

/** A match, and the span of the candidate that it was cut from. */
export interface Hit {
  readonly match: Match;
  readonly start: number;
  readonly end: number;
}

/** The link in a candidate that `search` found, or null. That is also the answer if the source ran short. */
export function judge(
  hooks: CompiledHooks,
  search: Search,
  source: ScannedText,
  head: Head,
  candidate: Candidate,
): Hit | null {
  const { joined } = candidate;
  const { kind } = search;
  const span = joined?.written(candidate.start, candidate.end) ?? candidate;
  const isFalseAlarm = hooks.isFalseAlarm ?? search.isFalseAlarm;
  // Our own rules can be run again when more text has come. A subclass's hook is called once, with all that it may read.
  const needsLine =
    hooks.isFalseAlarm !== undefined || (isFalseAlarm !== undefined && hooks.overridesDecruft);
  if (needsLine) source.lineAfter(span.end);
  if (source.ranShort()) return null;

  const [link, from, to] = withoutCruft(hooks, candidate, kind === undefined || candidate.readsOn);
  if (link === '') return null;
  const { start, end } = joined?.written(from, to) ?? { start: from, end: to };
  const text = source.text.slice(start, end);
  if (isFalseAlarm?.(text, source.around(start, end)) || source.ranShort()) return null;
  const uri = kind ? uriOfKind(hooks, () => kind.targetOf(link, head)) : hooks.toUri(hooks.withScheme(link));
  return (
    uri && {
      match: kind ? { uri, text, start, end, kind: kind.name } : { uri, text, start, end },
      start: span.start,
      end: span.end,
    }
  );
}

/** A stranger's text must not make a scan throw, as `..` would in the `uri` tag. */
function uriOfKind(hooks: CompiledHooks, targetOf: () => UriLike | null | undefined): Uri | null {
  const target = nullIfInvalid(targetOf);
  return target ? hooks.toUri(target.toString()) : null;
}

/** What `decruft` leaves of a candidate, and where that stands. */
function withoutCruft(
  hooks: CompiledHooks,
  { text, start, end, readsOn }: Candidate,
  hasCruft: boolean,
): [link: string, start: number, end: number] {
  const candidate = text.slice(start, end);
  let link = hasCruft ? hooks.decruft(candidate) : candidate;
  if (link === candidate) return [link, start, end];
  if (readsOn) link = hooks.reader.withOwnCruft(text, start, candidate, link);
  const cut = candidate.indexOf(link);
  // A link that `decruft` rewrote is nowhere in the text, so its match spans the candidate.
  return cut < 0 ? [link, start, end] : [link, start + cut, start + cut + link.length];
}
