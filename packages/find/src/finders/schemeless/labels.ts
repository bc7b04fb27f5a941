// The labels of a host that has no scheme before it. Nothing marks where it starts, so it is read back from its last dot.
import {
  beyondAscii,
  type CharacterTest,
  isLabel,
  isOneOf,
  isSpacedLabel,
  isUnspaced,
  runEnd,
  runStart,
} from '../../characters.js';

const MAX_LABEL = 63;
const MAX_NAME = 253;

const isHebrewOrArabic = beyondAscii('\\p{sc=Hebr}\\p{sc=Arab}');
export const isMark = beyondAscii('\\p{M}');

/** Scripts that touch a Latin link: the unspaced ones, and Hebrew and Arabic, which attach prefixes to a word. */
export const isAttached: CharacterTest = (text, index) =>
  isUnspaced(text, index) || isHebrewOrArabic(text, index);
/** A label's character of any other script. */
export const isDetached: CharacterTest = (text, index) =>
  isSpacedLabel(text, index) && !isHebrewOrArabic(text, index);

const inDetachedLabel: CharacterTest = (text, index) => isDetached(text, index) || isOneOf('-_', text, index);
const inAnyLabel: CharacterTest = (text, index) => isLabel(text, index) || text[index] === '-';
const inAttachedLabel: CharacterTest = (text, index) => isAttached(text, index) || isMark(text, index);

/** Where the last label, which starts at `start`, ends. It keeps to one kind of script: `example.com をご覧`. */
export function lastLabelEnd(text: string, start: number): number {
  if (isAttached(text, start)) return runEnd(inAttachedLabel, text, start, MAX_LABEL);
  let end = runEnd(inDetachedLabel, text, start, MAX_LABEL + 1);
  while (end > start && isOneOf('-_', text, end - 1)) end--;
  return end;
}

/**
 * Where the labels before `dot` start; `dot` itself if there are none. A label is of detached scripts or ends in an
 * attached one, so Latin text stands out from the prose around it: `详见example.com`.
 */
export function labelsStart(text: string, dot: number): number {
  let start = dot;
  for (let end = dot; dot - end < MAX_NAME && text[end] === '.' && isLabel(text, end - 1); end = start - 1)
    start = runStart(isAttached(text, end - 1) ? inAnyLabel : inDetachedLabel, text, end, MAX_LABEL + 1);
  return start;
}

/** No label starts with a hyphen or is too long. Only under `www.` is an underscore more likely a host's than code's. */
export function isValidName(name: string): boolean {
  return (
    name.length <= MAX_NAME &&
    !/^[-_]|\.-|(?<![^.])[^.]{64}/.test(name) &&
    (!name.includes('_') || isWww(name))
  );
}

export function isWww(name: string): boolean {
  return /^(?:www\d?|WWW|Www)\.[^.]+\./.test(name);
}
