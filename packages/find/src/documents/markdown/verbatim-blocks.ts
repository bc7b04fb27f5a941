// Two blocks whose end @lezer/markdown does not find where we need it.
import type { BlockContext, BlockParser, Element, LeafBlockParser, Line } from '@lezer/markdown';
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
/** CommonMark 4.6. */
const STARTS_AND_ENDS: readonly (readonly [RegExp, RegExp])[] = [
  [/^<(?:script|pre|style|textarea)(?:\s|>|$)/i, /<\/(?:script|pre|style|textarea)>/i],
  [/^<!--/, /-->/],
  [/^<\?/, /\?>/],
  [/^<![a-z]/i, />/],
  [/^<!\[CDATA\[/, /\]\]>/],
  [new RegExp(`^</?(?:${BLOCK_ELEMENTS.join('|')})(?:\\s|/?>|$)`, 'i'), BLANK],
  [new RegExp(`^(?:${TAG.source})\\s*$`, 'i'), BLANK],
];

const FENCE_START = /^(?:`{3,}(?=[^`]*$)|~{3,})/;
const FENCE_END = /^(?:`+|~+)[ \t]*$/;

/** A line without the marks and spaces at its start. */
export const restOf = (line: Line): string => line.text.slice(line.pos);

/** Moves on a line, and tells whether that is in the same quotes and lists. A line's `depth` is private to the library, so its version is pinned. */
function nextLineWithin(context: BlockContext, line: Line & { depth?: number }): boolean {
  return context.nextLine() && line.depth === context.depth;
}

/** The library looks for the end in the whole line, so to it a `>` alone is not blank, and ends a declaration. */
export const HTML_BLOCK: BlockParser = {
  name: 'HTMLBlock',
  parse(context, line) {
    if (line.text[line.pos] !== '<') return false;
    const end = STARTS_AND_ENDS.find(([start]) => start.test(restOf(line)))?.[1];
    if (end === undefined) return false;
    const from = context.lineStart + line.pos;
    const marks: Element[] = [];
    let isWithin = true;
    while (isWithin && !end.test(restOf(line))) {
      isWithin = nextLineWithin(context, line);
      if (isWithin) marks.push(...line.markers);
    }
    if (isWithin) context.nextLine();
    context.addElement(context.elt('HTMLBlock', from, context.prevLineEnd(), marks));
    return true;
  },
};

/** The library asks no `endLeaf` about a line that is indented by four spaces. */
const END_AT_FENCE: LeafBlockParser = {
  nextLine(context, line, leaf) {
    if (!FENCE_START.test(restOf(line))) return false;
    if (!leaf.parsers.some((parser) => parser.finish(context, leaf)))
      context.addLeafElement(leaf, context.elt('Paragraph', leaf.start, context.prevLineEnd()));
    return true;
  },
  finish: () => false,
};

/** Unlike Markdown's, these fences may be indented by any amount. */
export const MDX_FENCE: readonly BlockParser[] = [
  { name: 'IndentedFence', before: 'Table', leaf: () => END_AT_FENCE },
  {
    name: 'FencedCode',
    parse(context, line) {
      const opening = FENCE_START.exec(restOf(line))?.[0];
      if (opening === undefined) return false;
      const from = context.lineStart + line.text.length;
      const marks: Element[] = [];
      let to = from;
      while (nextLineWithin(context, line)) {
        if (restOf(line).startsWith(opening) && FENCE_END.test(restOf(line))) {
          context.nextLine();
          break;
        }
        marks.push(...line.markers);
        to = context.lineStart + line.text.length;
      }
      context.addElement(context.elt('CodeBlock', from, to, marks));
      return true;
    },
  },
];
