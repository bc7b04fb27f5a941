// The rules first let a link of the original run on where its character set stopped it, and then cut it where
// urikit's boundary rules say. They work from the line alone, so a link that ends anywhere else stays unexplained.
import type { Rule } from './explain.js';

export interface Link {
  readonly start: number;
  readonly text: string;
}

export type Line = readonly [text: string];
export type LinkRule = Rule<Line, readonly Link[]>;

interface Place extends Link {
  readonly before: string;
  readonly after: string;
}

const OPENERS: Readonly<Record<string, string>> = { ')': '(', ']': '[', '}': '{' };
/** A scheme alone, a web scheme without its `//`, a URN with no name, or `data:` with no data. */
const SHAPELESS = /^[a-z]+:\/{0,2}$|^(?:https?|ftp):(?!\/\/)|^urn:[^:]*:?$|^data:[^,]*$/i;

/** Up to the first character that ends every link. */
const runOf = (text: string): string => text.replace(/[\s<>"`].*/s, '');

/** In order, and one for each start: cutting a link may bring out another that was there already. */
function tidy(links: readonly Link[]): Link[] {
  return [...new Map(links.map((link) => [link.start, link])).values()].sort((a, b) => a.start - b.start);
}

/** Takes from urikit only where a link starts. The rules after this one still have to arrive at its end. */
export function overlooked(name: string, isHidden: (link: Link, before: string) => boolean): LinkRule {
  return {
    name,
    amend({ input: [line], ours, theirs }) {
      const isCovered = (at: number): boolean =>
        theirs.some(({ start, text }) => start <= at && at < start + text.length);
      const hidden = ours.filter(
        (link) => !isCovered(link.start) && isHidden(link, line.slice(0, link.start)),
      );
      return tidy([...theirs, ...hidden.map(({ start }) => ({ start, text: runOf(line.slice(start)) }))]);
    },
  };
}

/** A rule for each link of theirs that urikit does not have. */
function forEachLink(name: string, change: (place: Place) => Link[] | undefined): LinkRule {
  return {
    name,
    amend: ({ input: [line], ours, theirs }) =>
      tidy(
        theirs.flatMap((link) => {
          const { start, text } = link;
          if (ours.some((our) => our.start === start && our.text === text)) return [link];
          return (
            change({ start, text, before: line.slice(0, start), after: line.slice(start + text.length) }) ?? [
              link,
            ]
          );
        }),
      ),
  };
}

function dropped(name: string, isNoLink: (place: Place) => boolean): LinkRule {
  return forEachLink(name, (place) => (isNoLink(place) ? [] : undefined));
}

function runsOn(name: string, isTooSoon: (place: Place) => boolean): LinkRule {
  return forEachLink(name, (place) =>
    isTooSoon(place) ? [{ start: place.start, text: place.text + runOf(place.after) }] : undefined,
  );
}

/** `find` gives where the link ends, or -1. What is cut off may hold the next link. */
function endsAt(name: string, find: (link: Link & { before: string }) => number): LinkRule {
  const cut = (start: number, text: string, before: string): Link[] => {
    const end = find({ start, text, before });
    if (end < 0) return [{ start, text }];
    const gap = text.slice(end).search(/https?:\/\/|mailto:/);
    const next = end + gap;
    const rest = gap < 0 ? [] : cut(start + next, text.slice(next), before + text.slice(0, next));
    return [{ start, text: text.slice(0, end) }, ...rest];
  };
  return forEachLink(name, ({ start, text, before }) => cut(start, text, before));
}

function unmatchedCloser(text: string): number {
  const open: string[] = [];
  for (const { 0: bracket, index } of text.matchAll(/[()[\]{}]/g)) {
    if (!(bracket in OPENERS)) open.push(bracket);
    else if (open.pop() !== OPENERS[bracket]) return index;
  }
  return -1;
}

export const BOUNDARY_RULES: readonly LinkRule[] = [
  overlooked('glued-text', (_, before) => /[a-z]:[^\s<>"`]*$/i.test(before)),
  dropped('scheme-shape', ({ text }) => SHAPELESS.test(text.replace(/[.,;'")\]}*]+$/, ''))),
  dropped('missing-host', ({ text }) => /^(?:https?|ftp):\/\/\//i.test(text)),
  dropped('placeholder', ({ text, after }) => /^\w+:\/\/(?:\w+:\$\{|\$\w|\*+[@.])/.test(text + after)),
  runsOn('wider-alphabet', ({ after }) => /^[.,:;]*(?:[^\0-\x7f]|\^|%(?![\da-f]{2}))/i.test(after)),
  runsOn('wider-alphabet', ({ text, after }) => text.includes('?') && /^[.,:;]*\|/.test(after)),
  runsOn('wider-alphabet', ({ text, after }) => text.includes('#') && after.startsWith('#')),
  runsOn('any-host', ({ text, after }) => /^\w+:\/\/[^/?#]*$/.test(text) && after.startsWith('_')),
  runsOn(
    'balanced-brackets',
    ({ text, after }) => /^[()[\]{}]/.test(after) && unmatchedCloser(text + after.charAt(0)) < 0,
  ),
  endsAt('balanced-brackets', ({ text }) => unmatchedCloser(text)),
  endsAt('backslash', ({ text }) => text.indexOf('\\')),
  endsAt('opening-quote', ({ text, before }) => (before.endsWith("'") ? text.indexOf("'") : -1)),
  endsAt('any-host', ({ text }) => /^\w+:\/\/[\w.-]+(?=:[a-z][^@]*$)/i.exec(text)?.[0].length ?? -1),
  endsAt('text-around', ({ text }) => text.search(/&(?:quot|[lg]t)\b|\[\d+\][.,]?$/)),
  endsAt('trailing-punctuation', ({ text }) => text.search(/[.,:;!?*']+$/)),
  forEachLink('paired-quote', ({ start, text, after }) =>
    /='[^']*$/.test(text) && after.startsWith("'") ? [{ start, text: `${text}'` }] : undefined,
  ),
];
