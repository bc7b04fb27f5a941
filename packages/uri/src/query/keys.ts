// The nesting of a key, which is given as it is encoded.
import { percentDecode } from '../syntax/encoding.js';
import type { QuerySettings, Style } from './options.js';

/** Nearly every key. Each loop is bounded, since each turn of it may take stack. */
const USUAL = /^\w{1,99}(?:(?:%5B\w{0,99}%5D){0,9}|(?:\[\w{0,99}\]){0,9})$/;

export function decode(text: string, { literalPlus }: QuerySettings): string {
  return percentDecode(literalPlus || !text.includes('+') ? text : text.replaceAll('+', ' '));
}

/** Plain text, cut before each step of its nesting: `a[b].c` gives `a`, `[b]` and, with dots, `.c`. */
export function piecesOf(key: string, { nested }: QuerySettings): string[] {
  return (nested && key.match(nested === 'dots' ? /\[[^[\]]*\]|.[^.[]*/gs : /.[^[]*/gs)) || [key];
}

/** A shortcut for a `USUAL` key, which has nothing to decode but its brackets. */
function usualSteps(key: string): string[] {
  const isBare = key.endsWith(']');
  const width = isBare ? 1 : 3;
  let end = key.indexOf(isBare ? '[' : '%');
  if (end < 0) return [key];
  const steps = [key.slice(0, end)];
  for (; end < key.length; end += width)
    steps.push(key.slice(end + width, (end = key.indexOf(isBare ? ']' : '%', end + width))));
  return steps;
}

/** `a[b][]` gives `['a', 'b', '']`. A key that is not nested, or whose brackets do not pair up, is one step. */
export function stepsOf(encoded: string, settings: QuerySettings): string[] {
  if (settings.nested && USUAL.test(encoded)) return usualSteps(encoded);
  const key = decode(encoded, settings);
  if (!settings.nested) return [key];
  const [name = '', ...steps] = piecesOf(key, settings);
  if (/[[\]]/.test(name) || !steps.every((step) => /^\.[^\]]+$|^\[[^\]]*\]$/.test(step))) return [key];
  return [name, ...steps.map((step) => step.slice(1).replace(']', ''))];
}

export function styleOf(key: string, settings: QuerySettings): Style {
  return (
    settings.styles?.get(decode(key, settings)) ??
    settings.styles?.get(stepsOf(key, settings)[0] ?? '') ??
    settings.arrays
  );
}

/** What stands between the items of a list in one pair, as plain text. */
export const DIVIDERS: Partial<Record<Style, string>> = { comma: ',', pipe: '|', space: ' ' };
