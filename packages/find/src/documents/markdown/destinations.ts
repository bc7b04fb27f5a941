// What follows a link's label: `(destination "title")`, and the same in a definition (CommonMark 4.7 and 6.3).
import { decodeHTMLStrict } from 'entities/decode';
import { matchAt } from '../html-tokenizer.js';
import { templateLengthAt } from '../templates.js';

/** `text` has its escapes decoded, and is written from `start` on. */
export interface Destination {
  readonly text: string;
  readonly start: number;
}

export const ESCAPE = /\\[!-/:-@[-`{-~]|&#?\w{1,32};/;
const EVERY_ESCAPE = new RegExp(ESCAPE, 'g');
export const LABEL = /\[((?:[^[\]\\]|\\[^]){0,999})\]/y;

const SPACE = /[ \t\n]*/y;
const LINE_END = /[ \t]*(?:\n|$)/y;
const BRACKETED = /<([^<>\\\n]*(?:\\.[^<>\\\n]*)*)>/y;
const BARE_MARK = /\\[()\\]|[\0- (){<]|$/g;
const TITLE = /"[^"\\]*(?:\\[^][^"\\]*)*"|'[^'\\]*(?:\\[^][^'\\]*)*'|\([^()\\]*(?:\\[^][^()\\]*)*\)/y;
/** As in cmark. Without a limit, each `[a](` of many would be read to the end of the line. */
const MAX_PARENTHESES = 32;

export function unescape(text: string): string {
  if (!/[\\&]/.test(text)) return text;
  return text.replace(EVERY_ESCAPE, (escape) =>
    escape.startsWith('\\') ? escape.slice(1) : decodeHTMLStrict(escape),
  );
}

/** Labels match whatever their case and spacing. */
export function labelKey(label: string): string {
  return label.trim().replace(/\s+/g, ' ').toLowerCase().toUpperCase();
}

function endOf(pattern: RegExp, text: string, index: number): number | undefined {
  return matchAt(pattern, text, index) === null ? undefined : pattern.lastIndex;
}

function afterSpace(text: string, index: number): number {
  return endOf(SPACE, text, index) ?? index;
}

/** A placeholder may hold spaces, since it is filled in before the Markdown is read. */
function bareEnd(text: string, start: number): number | undefined {
  for (let index = start, depth = 0; depth <= MAX_PARENTHESES;) {
    const { 0: mark, index: place } = matchAt(BARE_MARK, text, index) ?? { 0: '', index };
    if (mark <= ' ' || (mark === ')' && depth === 0)) return depth === 0 ? place : undefined;
    if (mark === '(') depth++;
    if (mark === ')') depth--;
    index = place + (templateLengthAt(text, place) || mark.length);
  }
  return undefined;
}

function destinationAt(text: string, start: number): (Destination & { end: number }) | undefined {
  const margin = text[start] === '<' && templateLengthAt(text, start) === 0 ? 1 : 0;
  const end = margin === 1 ? endOf(BRACKETED, text, start) : bareEnd(text, start);
  if (end === undefined) return undefined;
  return { text: unescape(text.slice(start + margin, end - margin)), start: start + margin, end };
}

/** Where the title ends that follows a destination, after white space. */
function titleEnd(text: string, destinationEnd: number): number | undefined {
  const start = afterSpace(text, destinationEnd);
  return start > destinationEnd ? endOf(TITLE, text, start) : undefined;
}

/** The `(…)` of an inline link at `index`, and where it ends. */
export function inlineTargetAt(
  text: string,
  index: number,
): { destination: Destination; end: number } | undefined {
  const destination = text[index] === '(' ? destinationAt(text, afterSpace(text, index + 1)) : undefined;
  if (destination === undefined) return undefined;
  const close = afterSpace(text, titleEnd(text, destination.end) ?? destination.end);
  return text[close] === ')' ? { destination, end: close + 1 } : undefined;
}

/** The definition on the line that starts at `index`, and where the line after it starts. */
export function definitionAt(
  text: string,
  index: number,
): { key: string; destination: Destination; end: number } | undefined {
  const start = afterSpace(text, index);
  const [bracketed = '', label = ''] = matchAt(LABEL, text, start) ?? [];
  const colon = start + bracketed.length;
  if (text[colon] !== ':' || label.trim() === '') return undefined;
  const destinationStart = afterSpace(text, colon + 1);
  const destination = destinationAt(text, destinationStart);
  if (destination === undefined || destination.end === destinationStart) return undefined;
  const end =
    endOf(LINE_END, text, titleEnd(text, destination.end) ?? destination.end) ??
    endOf(LINE_END, text, destination.end);
  return end === undefined ? undefined : { key: labelKey(label), destination, end };
}
