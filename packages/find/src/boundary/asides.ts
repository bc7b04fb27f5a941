// What touches a link and is made of URI characters, but belongs to the text around it.
// Each rule gives where the link ends without it.
import { isOneOf } from '../characters.js';
import { openerOf } from './brackets.js';
import { standardCruft } from './character-set.js';
import type { ScannedText } from './scanned-text.js';

/** How much of a link's end, or of its line, these rules look at. */
const REACH = 500;

interface Candidate {
  readonly source: ScannedText;
  readonly start: number;
  readonly end: number;
  /** Where the outermost bracket or quote that is still open at `end` stands. */
  readonly opening: number | undefined;
}

/** `guide[the guide]`, `guide( the long one )`, `34（fix → dev）`: the link stopped inside another text's brackets. */
function beforeOpenAside({ source, end, opening }: Candidate): number {
  const { text } = source;
  if (opening === undefined || end - opening > REACH) return end;
  const isLast = standardCruft().trimEnd(text.slice(opening + 1, end)) === '';
  if (isLast || text[opening] === '"') return opening;
  if (end === text.length || openerOf(text.charAt(end)) !== undefined) return end;
  // A label may wrap over lines, and no link leaves a `[` open.
  const closes = (character: string): boolean => openerOf(character) === text[opening];
  return text[opening] === '[' || Array.from(source.lineAfter(end, REACH)).some(closes) ? opening : end;
}

const FINAL_BRACKETS = /(?<![=_,\]])\[([^[\]]{0,200})\](?:,?\[[^[\]]{0,200}\]){0,15}[.,;:!?*_]{0,9}$/;

/** AsciiDoc's `faq#keys[Keys^]` and footnotes such as `page[1][2]`; but not `?tags[]`, `?sort=a[0]` or `/users/[id]`. */
function beforeLabel({ source, start, end }: Candidate): number {
  const link = source.text.slice(start, end);
  const found = link.includes('[') ? FINAL_BRACKETS.exec(link) : null;
  if (found === null) return end;
  const before = link.slice(0, found.index);
  const query = /^[^?#]*\?([^#]*)$/.exec(before)?.[1];
  const isKey = query !== undefined && !query.slice(query.lastIndexOf('&') + 1).includes('=');
  const isVariable =
    (query !== undefined || before.endsWith('/')) && /^[a-z\d.][\w.-]*$/.test(found[1] ?? '');
  return isKey || isVariable ? end : start + found.index;
}

const commasIn = (line: string): number => line.replace(/"[^"]*"/g, '').split(',').length;
/** Commas before more of a path or a query are the link's own. */
const OWN_COMMAS = /^[^,]*,[^,]*[/?&=#]|\.[a-z]{3,4}$/;
const KINDS_OF_ITEM = [/,-?\d/, /,[a-z]/, /,[A-Z]/];

/** Coordinates, or a list that ends a query. Its items are of one kind, as the fields of `?year=2000,41,NZ` are not. */
function endsInList(row: string): boolean {
  const items = /^[^,]*[@=]([^,]*,[^ ]*)$/.exec(row)?.[1];
  return items !== undefined && KINDS_OF_ITEM.filter((kind) => kind.test(`,${items}`)).length < 2;
}

/**
 * The first field of a CSV row, which has no comma before it to tell by: `https://example.com/7,1998,420`.
 * The sign of a table is a line above with just as many fields.
 */
function beforeNextField({ source, start, end }: Candidate): number {
  const { text } = source;
  const link = text.slice(start, end);
  const comma = link.indexOf(',');
  if (comma < 0 || comma === link.length - 1 || !isOneOf('\n', text, start - 1)) return end;
  const above = source.lineBefore(start - (text[start - 2] === '\r' ? 2 : 1), REACH);
  const row = source.lineAfter(start, REACH);
  // A sentence has a space after its comma, and a greeting has nothing.
  const isRow = !/, |^[^,/]*,$/.test(above) && commasIn(above) === commasIn(row);
  const fields = row.replace(/,"?https?:.*/, ', ');
  return isRow && !OWN_COMMAS.test(fields) && !endsInList(fields) ? start + comma : end;
}

/** Where a candidate ends without its asides. */
export function withoutAsides(candidate: Candidate): number {
  const end = beforeOpenAside(candidate);
  // A label with a space in it may be the last of a run: `page[1][citation needed]`.
  const isRun = candidate.source.text[end] === '[';
  return Math.min(end, beforeLabel(isRun ? { ...candidate, end } : candidate), beforeNextField(candidate));
}
