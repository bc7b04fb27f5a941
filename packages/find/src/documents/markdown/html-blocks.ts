// Where a block of HTML starts and ends (CommonMark 4.6).
import type { Line } from './containers.js';
import { TAG } from './inlines.js';

// prettier-ignore
const BLOCK_ELEMENTS = [
  'address', 'article', 'aside', 'base', 'basefont', 'blockquote', 'body', 'caption', 'center', 'col', 'colgroup', 'dd',
  'details', 'dialog', 'dir', 'div', 'dl', 'dt', 'fieldset', 'figcaption', 'figure', 'footer', 'form', 'frame', 'frameset',
  'h[1-6]', 'head', 'header', 'hr', 'html', 'iframe', 'legend', 'li', 'link', 'main', 'menu', 'menuitem', 'nav', 'noframes',
  'ol', 'optgroup', 'option', 'p', 'param', 'search', 'section', 'summary', 'table', 'tbody', 'td', 'tfoot', 'th', 'thead',
  'title', 'tr', 'track', 'ul',
];
const BLANK = /^$/;
const STARTS_AND_ENDS: readonly (readonly [RegExp, RegExp])[] = [
  [/<(?:script|pre|style|textarea)(?:\s|>|$)/iy, /<\/(?:script|pre|style|textarea)>/i],
  [/<!--/y, /-->/],
  [/<\?/y, /\?>/],
  [/<![a-z]/iy, />/],
  [/<!\[CDATA\[/y, /\]\]>/],
  [new RegExp(`</?(?:${BLOCK_ELEMENTS.join('|')})(?:\\s|/?>|$)`, 'iy'), BLANK],
];
const LONE_TAG = new RegExp(`(?:${TAG.source})\\s*$`, 'iy');

/** If HTML starts a block here, the pattern for its last line, without the marks and spaces at that line's start. */
export function htmlBlockEnd(line: Line, isInParagraph: boolean): RegExp | undefined {
  if (line.text[line.index] !== '<') return undefined;
  const end = STARTS_AND_ENDS.find(([start]) => line.match(start))?.[1];
  return end ?? (!isInParagraph && line.match(LONE_TAG) ? BLANK : undefined);
}
