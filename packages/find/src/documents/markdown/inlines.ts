// The inline syntax of CommonMark, in one pass. The libraries that offer CommonJS either give no position within a
// paragraph, or take quadratic time on a long one.
import { matchAt } from '../html-tokenizer.js';
import { Closers } from './closers.js';
import { type Destination, ESCAPE, inlineTargetAt, LABEL, labelKey } from './destinations.js';
import { type DelimiterRun, delimiterRun, type EmphasisMark, emphasisMarks } from './emphasis.js';

interface Span {
  readonly start: number;
  readonly end: number;
}

/** The `[` or `![` of a link that ends at `linkEnd`. A reference has no destination of its own. */
export interface LinkStart extends Span {
  readonly type: 'link' | 'image';
  readonly linkEnd: number;
  readonly destination?: Destination;
}

type SimpleType = 'escape' | 'code' | 'html' | 'autolink' | 'link-end';

/** No two overlap, and what lies between them is text. */
export type Inline = LinkStart | EmphasisMark | (Span & { readonly type: SimpleType });

const MARK = new RegExp(`${ESCAPE.source}|\`+|\\*+|_+|~+|!?\\[|[\\]<]`, 'g');
const URI_AUTOLINK = /<[a-z][a-z\d+.-]{1,31}:[^\0- <>]*>/iy;
const MAIL_AUTOLINK = /<[\w.!#$%&'*+/=?^`{|}~-]+@[a-z\d](?:[a-z\d.-]*[a-z\d])?>/iy;
const ATTRIBUTE = /\s+[a-z_:][\w.:-]*(?:\s*=\s*(?:[^\s"'=<>`]+|'[^']*'|"[^"]*"))?/;
export const TAG = new RegExp(`<[a-z][a-z\\d-]*(?:${ATTRIBUTE.source})*\\s*/?>|</[a-z][a-z\\d-]*\\s*>`, 'iy');
/** Comments, processing instructions, CDATA sections and declarations: how each starts and ends. */
const OTHER_HTML: readonly (readonly [RegExp, string])[] = [
  [/<!--/y, '-->'],
  [/<\?/y, '?>'],
  [/<!\[CDATA\[/y, ']]>'],
  [/<![a-z]/iy, '>'],
];

class InlineScanner {
  readonly #text: string;
  readonly #defined: ReadonlySet<string>;
  readonly #closers: Closers;
  readonly #inlines: Inline[] = [];
  readonly #runs: DelimiterRun[] = [];
  /** Each `[` and `![` that is still open, with the number of runs before it. */
  readonly #brackets: (Span & { type: LinkStart['type']; runCount: number })[] = [];
  /** Links do not nest, so a `[` before the start of the latest link opens none. */
  #latestLinkStart = -1;

  constructor(text: string, defined: ReadonlySet<string>) {
    this.#text = text;
    this.#defined = defined;
    this.#closers = new Closers(text);
  }

  scan(): Inline[] {
    for (let index = 0, found; (found = matchAt(MARK, this.#text, index));) {
      const end = found.index + found[0].length;
      index = this.#take(found[0], found.index, end) ?? end;
    }
    this.#pairRuns(0);
    return this.#inlines.sort((a, b) => a.start - b.start);
  }

  /** Deals with a mark. Gives the end of the construct, if the mark completes one. */
  #take(mark: string, start: number, end: number): number | undefined {
    if (mark === ']') return this.#closeBracket(start);
    if (mark === '<') return this.#angleBracket(start);
    if (/^[\\&]/.test(mark)) return this.#add('escape', start, end);
    if (mark.startsWith('`')) return this.#add('code', start, this.#closers.endOfCode(start, mark.length));
    if (mark.endsWith('[')) {
      this.#brackets.push({ type: mark === '[' ? 'link' : 'image', start, end, runCount: this.#runs.length });
    } else if (mark === '~~' || !mark.startsWith('~')) this.#runs.push(delimiterRun(this.#text, start, end));
    return undefined;
  }

  #add(type: SimpleType, start: number, end: number | undefined): number | undefined {
    if (end !== undefined) this.#inlines.push({ type, start, end });
    return end;
  }

  #angleBracket(start: number): number | undefined {
    const autolink = matchAt(URI_AUTOLINK, this.#text, start) ?? matchAt(MAIL_AUTOLINK, this.#text, start);
    if (autolink !== null) return this.#add('autolink', start, start + autolink[0].length);
    const tag = matchAt(TAG, this.#text, start);
    if (tag !== null) return this.#add('html', start, start + tag[0].length);
    const closer = OTHER_HTML.find(([opener]) => matchAt(opener, this.#text, start))?.[1];
    return closer === undefined
      ? undefined
      : this.#add('html', start, this.#closers.endOf(closer, start + 2));
  }

  #closeBracket(index: number): number | undefined {
    const opener = this.#brackets.pop();
    if (opener === undefined) return undefined;
    const { type, start, end, runCount } = opener;
    if (type === 'link' && start < this.#latestLinkStart) return undefined;
    const target = inlineTargetAt(this.#text, index + 1);
    const linkEnd = target?.end ?? this.#referenceEnd(end - 1, index + 1);
    if (linkEnd === undefined) return undefined;
    if (type === 'link') this.#latestLinkStart = start;
    this.#pairRuns(runCount);
    this.#inlines.push({ type, start, end, linkEnd, destination: target?.destination });
    return this.#add('link-end', index, linkEnd);
  }

  /** Where `[text][label]`, `[label][]` or `[label]` ends, if the label is defined. */
  #referenceEnd(start: number, end: number): number | undefined {
    if (this.#defined.size === 0) return undefined;
    const [second = '', secondLabel = ''] = matchAt(LABEL, this.#text, end) ?? [];
    const [first = '', firstLabel = ''] = secondLabel === '' ? (matchAt(LABEL, this.#text, start) ?? []) : [];
    const label = start + first.length === end ? firstLabel : secondLabel;
    return this.#defined.has(labelKey(label)) ? end + second.length : undefined;
  }

  /** Emphasis does not reach out of a link's label, so the runs in one are paired when it closes. */
  #pairRuns(from: number): void {
    if (from === this.#runs.length) return;
    for (const mark of emphasisMarks(this.#runs.splice(from))) {
      this.#inlines.push(mark);
    }
  }
}

/** The markup in a block's text, in order. `defined` has the `labelKey` of each definition in the document. */
export function inlinesOf(text: string, defined: ReadonlySet<string>): Inline[] {
  return new InlineScanner(text, defined).scan();
}
