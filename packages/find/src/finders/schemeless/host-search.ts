// The first stage: it finds what has the shape of a host or an address. Whether that is meant as a link is for
// `false-alarms.ts` to say. Every such link has a dot, and dots are rare, so the search goes from dot to dot.
import { IPV4_OCTET, matchEnd } from '@urikit/uri/internal';
import { isAlphanumeric, runStart } from '../../characters.js';
import type { Head, HeadSearch } from '../../search/search.js';
import { addressStart } from './address.js';
import { mayEnd, mayStart, wordStart } from './edges.js';
import { isAttached, isValidName, isWww, labelsStart, lastLabelEnd } from './labels.js';
import type { TldTest } from './top-level-domains.js';
import { hasSecondLevel, isCommonEnding } from './word-lists.js';

export interface HostOptions {
  readonly isTld: TldTest;
  readonly emails: boolean;
  readonly bareDomains: boolean | 'common';
  readonly ipAddresses: boolean;
}

const STARTS_LABEL = '(?=[^\\0-/:-@[-`{-\\x7f])';
const NO_MORE_LABELS = '(?![\\w-]{1,63}\\.[A-Za-z\\d])';
/** Most dots stand in a path or in a link with a scheme. Only an IP address may follow a single slash. */
const NOT_IN_A_PATH = '(?:(?=\\d)|(?<!(?:[^/]|:/)/[\\w.-]{1,64}))';
/** With an ideographic dot a host looks just like prose, so it counts only where it stands alone. */
const ENDS_A_WORD = '(?=[^\\0-\\x7f。]{2,9}(?![^\\s/]))';

/** A dot before what may be a host's last label. */
const LAST_DOT = new RegExp(`\\.${STARTS_LABEL}${NO_MORE_LABELS}${NOT_IN_A_PATH}|。${ENDS_A_WORD}`, 'g');

/** At the last dot of the two kinds of host that need no known ending: an IP address, and one under `www.`. */
const NEEDS_NO_TLD = /(?<=\d\.\d{1,3}\.\d{1,3})\.\d|(?<=www\d?\.[^\s/]{1,250})/iy;
const IPV4 = new RegExp(`^(?:${IPV4_OCTET}\\.){3}${IPV4_OCTET}$`);
const PORT = /:\d\d*(?!\w)/y;
/** After one of these, a name is the tail of a path, an address, a variable or an escape. */
const JOINERS = './\\@$%~';
const TWO_SLASHES = /(?<=(?<![\w:/])\/\/)/y;
/** Java writes a socket's address as `/192.0.2.1`, or as `name/192.0.2.1:80`. */
const SOCKET_ADDRESS = /(?<=(?<![^\s=:,([])\/)[\d.]{7,16}(?![\d./])|(?<=\w\/)[\d.]{7,15}:\d/y;
/** An IPv6 address may end in four numbers: `::ffff:192.0.2.1`. */
const IN_IPV6 =
  /(?<=(?<!\w)(?:(?:[\da-f]{1,4}:){0,5}(?:[\da-f]{1,4})?::(?:[\da-f]{1,4}:){0,5}|(?:[\da-f]{1,4}:){6}))/iy;

/** Where the top-level domain that starts at `start` ends, or -1. Text with no spaces may follow: `.中国了解`. */
function tldEnd(text: string, start: number, end: number, isTld: TldTest): number {
  const shortest = isAttached(text, start) && text[start - 1] === '.' ? start + 2 : end;
  for (let index = end; index >= shortest; index--) if (isTld(text.slice(start, index))) return index;
  return -1;
}

/** A host with its port. The boundary rules read on into a path. */
function withRest(text: string, start: number, hostEnd: number): Head {
  const end = Math.max(hostEnd, matchEnd(PORT, text, hostEnd));
  return { start, end, readsOn: matchEnd(/[/?#]/y, text, end) > 0 };
}

/** Whether the option lets the name from `start` to `end` count without `www.`. */
function countsBare(text: string, start: number, end: number, { bareDomains }: HostOptions): boolean {
  if (bareDomains !== 'common') return bareDomains;
  const name = text.slice(start, end).toLowerCase();
  const hasPath = matchEnd(/(?::\d+)?\//y, text, end) > 0;
  return hasPath || isCommonEnding(name.slice(name.lastIndexOf('.') + 1)) || hasSecondLevel(name);
}

function ideographicHostAt(text: string, dot: number, options: HostOptions): Head | null {
  const [start, end] = [runStart(isAttached, text, dot, 63), lastLabelEnd(text, dot + 1)];
  const standsAlone = start < dot && /^\s?$/.test(text.charAt(start - 1));
  const isHost =
    standsAlone && options.isTld(text.slice(dot + 1, end)) && countsBare(text, start, end, options);
  return isHost ? withRest(text, start, end) : null;
}

/** The host or address whose last dot is at `dot`. */
function hostAt(text: string, dot: number, options: HostOptions): Head | null {
  const labelEnd = lastLabelEnd(text, dot + 1);
  const knownEnd = tldEnd(text, dot + 1, labelEnd, options.isTld);
  const end = knownEnd < 0 ? labelEnd : knownEnd;
  if (knownEnd < 0 && matchEnd(NEEDS_NO_TLD, text, dot) < 0) return null;
  const run = labelsStart(text, dot);
  const start = wordStart(text, run);
  const name = text.slice(start, end);
  if (start >= dot || !isValidName(name) || !mayEnd(text, end)) return null;

  if (text[run - 1] === '@') {
    const first = options.emails && knownEnd > 0 && start === run ? addressStart(text, run - 1, end) : -1;
    return first < 0 ? null : { start: first, end, readsOn: false };
  }
  if (IPV4.test(name)) {
    const standsAlone = mayStart(text, run, start, JOINERS) || matchEnd(SOCKET_ADDRESS, text, start) > 0;
    return options.ipAddresses && standsAlone && matchEnd(IN_IPV6, text, start) < 0
      ? withRest(text, start, end)
      : null;
  }
  // `www.example.com.谢谢` goes on in prose.
  const hasOwnEnding =
    end > dot + 2 &&
    !/\d/.test(text.charAt(dot + 1)) &&
    !(isAttached(text, dot + 1) && isAlphanumeric(text.charCodeAt(dot - 1)));
  const isHost = isWww(name)
    ? knownEnd > 0 || hasOwnEnding
    : knownEnd > 0 && countsBare(text, start, end, options) && text[start - 1] !== '_';
  if (!isHost) return null;
  if (matchEnd(TWO_SLASHES, text, start) > 0) return withRest(text, start - 2, end);
  return mayStart(text, run, start, JOINERS) ? withRest(text, start, end) : null;
}

export function hostSearch(options: HostOptions): HeadSearch {
  return ({ text }, from) => {
    for (let next = matchEnd(LAST_DOT, text, from); next > 0; next = matchEnd(LAST_DOT, text, next)) {
      const dot = next - 1;
      const head = (text[dot] === '.' ? hostAt : ideographicHostAt)(text, dot, options);
      if (head !== null && head.start >= from) return head;
    }
    return null;
  };
}
