import * as elements from './html-elements.js';
import { holdsRawText, matchAt, type Tag, type Token, type TokenContext } from './html-tokenizer.js';

/** An element that end tags do not reach out of, or any element within SVG or MathML. */
interface Scope {
  readonly name: string;
  /** How many of each unlinked element are open in it. */
  readonly open: Map<string, number>;
  /** Whether the elements around it forbid links. */
  readonly isBarred: boolean;
  /** `embedded` is HTML within SVG or MathML. */
  readonly content: 'html' | 'foreign' | 'embedded';
  /** The place on the stack of the nearest of each, or 0. */
  readonly table: number;
  readonly template: number;
  readonly select: number;
  /** Of a table: the element that holds its current row. */
  section: string;
}

const NOSCRIPT_END = /<\/noscript[\t\n\f\r />]/gi;
/** A `<` that starts markup, other than a CDATA section that holds none. */
const MARKUP = /<(?!!\[CDATA\[[^<]*\]\]>)[a-z!?/]/i;
const PLAIN_CDATA = /<!\[CDATA\[[^<]*\]\]>/y;

/**
 * Follows the tokens of HTML and says whether an `<a>` may stand at the current point. It builds no tree, since
 * that takes quadratic time on deep nesting. Where it cannot be sure that an element has ended, it stays open.
 */
export class HtmlContext implements TokenContext {
  readonly #source: string;
  readonly #outer: Scope[] = [];
  #scope: Scope = {
    name: '',
    open: new Map(),
    isBarred: false,
    content: 'html',
    table: 0,
    template: 0,
    select: 0,
    section: '',
  };
  /** Where the open `noscript` ends for a browser that runs scripts, and so reads it as raw text. */
  #noscriptEnd: number | undefined;
  /** Whether a stray end tag may have ended the open SVG or MathML. */
  #mayHaveLeftForeign = false;
  /** Set once parsers may differ on what is a tag. A link put in after that could land in an attribute. */
  #isLost = false;

  constructor(source: string) {
    this.#source = source;
  }

  get allowsLink(): boolean {
    const { isBarred, open, name } = this.#scope;
    return !this.#isLost && !isBarred && open.size === 0 && !elements.UNLINKED_SCOPES.has(name);
  }

  get isInCode(): boolean {
    return ['code', 'kbd', 'samp'].some((name) => this.#scope.open.has(name));
  }

  get isForeign(): boolean {
    return this.#scope.content === 'foreign';
  }

  get isInTable(): boolean {
    return this.#scope.table > 0;
  }

  get isInTemplate(): boolean {
    return this.#scope.template > 0;
  }

  startsRawText({ isSelfClosing }: Tag): boolean {
    return !isSelfClosing || !this.isForeign;
  }

  pass(token: Token): void {
    this.#isLost ||= this.#isAmbiguous(token);
    if (token.start === this.#noscriptEnd) this.#noscriptEnd = undefined;
    if (token.type === 'start-tag') this.#start(token);
    else if (token.type === 'end-tag') this.#end(token.name);
  }

  /** Within `noscript`, `select`, SVG and MathML, one parser reads raw text where another reads tags. */
  #isAmbiguous(token: Token): boolean {
    if (token.start < (this.#noscriptEnd ?? 0) && token.end > (this.#noscriptEnd ?? 0)) return true;
    if (token.type === 'start-tag' && token.name === 'frameset') return true;
    const { content, select } = this.#scope;
    if (content === 'html' && select === 0) return false;
    if (token.type === 'text') {
      const isSurelyRaw = content === 'html' && token.rawIn === 'script';
      return token.rawIn !== undefined && !isSurelyRaw && MARKUP.test(token.written);
    }
    if (token.type === 'comment') {
      return (
        this.#source.startsWith('<![CDATA[', token.start) && !matchAt(PLAIN_CDATA, this.#source, token.start)
      );
    }
    if (token.type === 'end-tag') return false;
    const { name, isSelfClosing } = token;
    if (isSelfClosing && holdsRawText(name)) return this.#mayHaveLeftForeign || select > 0;
    if (content !== 'foreign') return false;
    if (elements.TABLE_PARTS.has(name)) return true;
    return this.#mayHaveLeftForeign && (elements.SCOPES.has(name) || elements.UNLINKED.has(name));
  }

  #start({ name, isSelfClosing, end }: Tag): void {
    while (this.#scope.content === 'foreign' && elements.BREAKOUTS.has(name)) this.#pop();
    const { content, table } = this.#scope;
    if (name === 'noscript') {
      this.#noscriptEnd ??= matchAt(NOSCRIPT_END, this.#source, end)?.index ?? this.#source.length;
    }
    if (content === 'foreign' || name === 'svg' || name === 'math') {
      if (content === 'html') this.#mayHaveLeftForeign = false;
      if (!isSelfClosing) this.#push(name, elements.INTEGRATION_POINTS.has(name) ? 'embedded' : 'foreign');
    } else if (elements.TABLE_PARTS.has(name)) {
      if (table > 0) this.#startTablePart(name);
    } else if (elements.UNLINKED.has(name)) {
      this.#open(name, 1);
    } else if (elements.SCOPES.has(name) || (content === 'embedded' && !elements.VOID.has(name))) {
      // A table that starts in another, but in none of its cells, ends that one.
      if (name === 'table' && table > 0 && !elements.CELLS.has(this.#cell)) this.#popTo(table - 1);
      this.#push(name, this.#scope.content);
    }
  }

  #startTablePart(name: string): void {
    this.#popTo(this.#scope.table);
    if (elements.TABLE_SECTIONS.has(name)) this.#scope.section = name;
    else if (name === 'caption' || name.startsWith('col')) this.#scope.section = 'tbody';
    if (elements.CELLS.has(name)) this.#push(name, this.#scope.content);
  }

  #end(name: string): void {
    const { open, table, template, content } = this.#scope;
    const count = open.get(name) ?? 0;
    if (count > 1) open.set(name, count - 1);
    else if (count === 1) open.delete(name);
    else if (name === this.#scope.name) this.#pop();
    else if (name === 'template' && template > 0) this.#popTo(template - 1);
    else if (name === 'table' && table > 0) this.#popTo(table - 1);
    else if (elements.TABLE_PARTS.has(name) && table > 0) this.#endTablePart(name);
    else if (content === 'foreign') this.#endForeign(name);
  }

  #endTablePart(name: string): void {
    const table = this.#at(this.#scope.table);
    const endsRow = (name === 'tr' || name === table.section) && this.#cell !== 'caption';
    if (endsRow || name === this.#cell) this.#popTo(this.#scope.table);
    if (endsRow && name !== 'tr') table.section = 'tbody';
  }

  /** `</svg>` ends what was left open in it, such as a `<path>`. */
  #endForeign(name: string): void {
    this.#mayHaveLeftForeign = true;
    if (name !== 'svg' && name !== 'math') return;
    while (this.#scope.content === 'foreign' && !['svg', 'math'].includes(this.#scope.name)) this.#pop();
    if (this.#scope.name === name) this.#pop();
  }

  /** The name of what is open straight within the nearest table. */
  get #cell(): string {
    return this.#at(this.#scope.table + 1).name;
  }

  #at(place: number): Scope {
    return this.#outer[place] ?? this.#scope;
  }

  #push(name: string, content: Scope['content']): void {
    const parent = this.#scope;
    // A parser moves text out of a table, unless it is in a cell.
    const isBarred = elements.CELLS.has(name) ? parent.isBarred || parent.open.size > 0 : !this.allowsLink;
    const place = this.#outer.push(parent);
    const own = content === 'foreign' ? '' : name;
    this.#scope = {
      name,
      open: new Map(),
      isBarred,
      content,
      table: own === 'table' ? place : own === 'template' ? 0 : parent.table,
      template: own === 'template' ? place : parent.template,
      select: own === 'select' ? place : parent.select,
      section: 'tbody',
    };
  }

  #pop(): void {
    const { name, open } = this.#scope;
    this.#scope = this.#outer.pop() ?? this.#scope;
    // Something ended it that a browser which runs scripts does not see.
    if (name === 'noscript' && this.#noscriptEnd !== undefined) this.#isLost = true;
    if (elements.CELLS.has(name) || name === 'template') return;
    for (const [left, count] of open) {
      if (elements.REOPENED.has(left) || name === 'noscript') this.#open(left, count);
    }
  }

  #open(name: string, count: number): void {
    const { open } = this.#scope;
    open.set(name, elements.UNNESTED.has(name) ? 1 : (open.get(name) ?? 0) + count);
  }

  #popTo(place: number): void {
    while (this.#outer.length > place) this.#pop();
  }
}
