// Whether a name stands alone, or is only a piece of a longer word, a path or a template.
import { matchEnd } from '@urikit/uri/internal';
import { DEFANGED_DOT, isCutShort } from '../../boundary/host-name.js';
import { COLOUR } from '../../boundary/interrupted.js';
import { ANSI_START, isOneOf } from '../../characters.js';
import { isDetached, isMark } from './labels.js';

/** The end of a terminal's sequence, or the digits of a colour on IRC: `\x1b[32m`, `\x0304,12`. */
const FORMATTING = new RegExp(
  `(?<=${ANSI_START})\\d*[A-Za-z]|(?<=\\x03)\\d\\d?|(?<=\\x03\\d\\d?,)\\d\\d?`,
  'y',
);
/** `\n` in a quoted string. In a Windows path the letter is a name's first. */
const ESCAPED_SPACE = /(?<=\\)(?<!(?:\b[A-Za-z]:|\\[^nrt"][^\s"]{0,99})\\)[nrt]/y;
/** A colour that changes in the middle of a word: `exa\x1b[1mmple.com`. */
const COLOUR_BEFORE = new RegExp(`(?<=[\\w.@-](?<!${ANSI_START}[A-Za-z])(?:${COLOUR}){1,4})`, 'y');
const COLOUR_AFTER = new RegExp(`[.:]?(?:${COLOUR}){1,4}[.:]?[\\w/@-]`, 'y');

/** What makes a name the start of a longer one, or the local part of an address. */
const MORE_OF_WORD = new RegExp(`[\\w.%+'=-]{0,64}@|．[a-z]|${DEFANGED_DOT}\\w`, 'y');

/** What makes a name the tail of a longer one. */
const REST_OF_WORD = new RegExp(
  `(?<=${[
    // `barnes&noble.com`, `www．example.com`, and a soft hyphen
    '\\w[&+×^\\xad\\u200b\\u2060．]|www。',
    // A masked name: `che***ets.com`
    '\\w(?:\\*{1,32}|[•●]{2,32})',
    // `o'reilly.com`, but not the article in `l'example.fr`
    "\\w'(?<!\\b(?:[dl]|qu|[a-z]{1,2}ll)')",
    // `evil[.]example.com`, `${env}-api.example.com`
    `${DEFANGED_DOT}|\\}-?|[>\\])]-`,
    // The rest of a host that the finder has refused after its scheme or `www.`
    "(?:://|www\\.)[^\\s/,;]{0,64}[!=)']",
    '://(?:www\\.)?[^\\s/,;.]{1,64}',
  ].join('|')})`,
  'iy',
);

/** Where the word that seems to start at `start` really does, after any formatting code, dashes, or the marks that end an emoji. */
export function wordStart(text: string, start: number): number {
  let index = Math.max(start, matchEnd(FORMATTING, text, start), matchEnd(ESCAPED_SPACE, text, start));
  while (index < start + 16 && (isOneOf('-_\u200c\u200d', text, index) || isMark(text, index))) index++;
  return index;
}

/**
 * Whether a link may start at `start`, in the run of characters from `runStart`. After one of the `joiners`, it would
 * be the tail of a path or a variable. An ellipsis joins nothing.
 */
export function mayStart(text: string, runStart: number, start: number, joiners: string): boolean {
  if (start > runStart && !isOneOf('-_', text, runStart)) return matchEnd(COLOUR_BEFORE, text, start) < 0;
  if (text.endsWith('...', runStart)) return true;
  return (
    !isOneOf(joiners, text, runStart - 1) &&
    !isDetached(text, runStart - 1) &&
    matchEnd(REST_OF_WORD, text, start) < 0
  );
}

/** Nothing after a host makes it part of a longer name, the local part of an address or a scheme. */
export function mayEnd(text: string, end: number): boolean {
  let next = end;
  while (next < end + 3 && isOneOf('._-\xad\u200b\u2060', text, next)) next++;
  if (isDetached(text, next) && !text.endsWith('..', next)) return false;
  return (
    matchEnd(MORE_OF_WORD, text, end) < 0 && matchEnd(COLOUR_AFTER, text, end) < 0 && !isCutShort(text, end)
  );
}
