// The tokenizer of the HTML Standard, section 13.2.5. The libraries that offer CommonJS either end comments and
// raw text elsewhere than a browser does, or cannot say where in the source a decoded character stands.

interface Span {
  readonly start: number;
  readonly end: number;
}

/** `value` is as it is written, from `start` on. */
export interface Attribute {
  readonly name: string;
  readonly value: string;
  readonly start: number;
}

export interface Tag extends Span {
  readonly type: 'start-tag' | 'end-tag';
  readonly name: string;
  readonly attributes: ReadonlyMap<string, Attribute>;
  readonly isSelfClosing: boolean;
}

export interface Text extends Span {
  readonly type: 'text';
  readonly written: string;
  /** The element, such as `script`, if this is its raw text, in which `<` starts no tag. */
  readonly rawIn?: string;
}

/** A doctype, a CDATA section, a processing instruction and a tag that the input ends in count as comments. */
export type Token = Tag | Text | (Span & { readonly type: 'comment' });

/** What depends on the elements around a token. It is asked after the caller has had all earlier tokens. */
export interface TokenContext {
  /** Whether this `<script>` or the like starts raw text. */
  startsRawText(tag: Tag): boolean;
  /** Whether this is SVG or MathML. Elsewhere `<![CDATA[` starts a comment that the next `>` ends. */
  readonly isForeign: boolean;
}

const RAW_TEXT_ENDS = new Map(
  ['style', 'textarea', 'title', 'xmp', 'iframe', 'noembed', 'noframes'].map((name) => [
    name,
    new RegExp(`</${name}[\\t\\n\\f\\r />]`, 'gi'),
  ]),
);
const MARKUP_START = /<(?:[a-zA-Z!?]|\/[^])/g;
const TAG_NAME = /<(\/?)([a-zA-Z][^\t\n\f\r />]*)/y;
const GAP = /[\t\n\f\r /]*/y;
const ATTRIBUTE_NAME = /([^][^\t\n\f\r />=]*)([\t\n\f\r ]*=[\t\n\f\r ]*)?/y;
const ATTRIBUTE_VALUE = /"([^"]*)"?|'([^']*)'?|[^\t\n\f\r >]*/y;
const COMMENT = /<!--(?:-?>|[^]*?--!?>|[^]*)|<[^>]*>?/y;
const CDATA = /<!\[CDATA\[[^]*?(?:\]\]>|$)/y;
const SCRIPT_MARK = /<!(?=--)|-->|<\/?script[\t\n\f\r />]/gi;

export function matchAt(pattern: RegExp, source: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(source);
}

export function holdsRawText(name: string): boolean {
  return name === 'script' || name === 'plaintext' || RAW_TEXT_ENDS.has(name);
}

/** Only ASCII letters have a case in HTML: the Kelvin sign is no `k`. */
function lowerCase(name: string): string {
  return /[A-Z]/.test(name) ? name.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()) : name;
}

/** After `<!--` and `<script>` in a script, the next `</script>` ends only that inner one. */
function scriptEnd(source: string, start: number): number {
  let state: 'plain' | 'escaped' | 'double-escaped' = 'plain';
  let mark = matchAt(SCRIPT_MARK, source, start);
  for (; mark !== null; mark = SCRIPT_MARK.exec(source)) {
    if (mark[0] === '-->') state = 'plain';
    else if (mark[0] === '<!') state = state === 'plain' ? 'escaped' : state;
    else if (mark[0][1] !== '/') state = state === 'plain' ? state : 'double-escaped';
    else if (state === 'double-escaped') state = 'escaped';
    else return mark.index;
  }
  return source.length;
}

function rawTextEnd(source: string, { name, end }: Tag): number {
  if (name === 'script') return scriptEnd(source, end);
  const endTag = RAW_TEXT_ENDS.get(name);
  return (endTag && matchAt(endTag, source, end)?.index) ?? source.length;
}

function readMarkup(source: string, start: number, context: TokenContext): Token {
  const [head, slash, tagName = ''] = matchAt(TAG_NAME, source, start) ?? [];
  if (head === undefined) {
    const comment =
      (context.isForeign ? matchAt(CDATA, source, start) : null) ?? matchAt(COMMENT, source, start);
    return { type: 'comment', start, end: start + (comment?.[0].length ?? 1) };
  }
  const attributes = new Map<string, Attribute>();
  let index = start + head.length;
  for (;;) {
    const gap = matchAt(GAP, source, index)?.[0] ?? '';
    index += gap.length;
    if (index === source.length) return { type: 'comment', start, end: index };
    if (source[index] === '>') {
      const type = slash ? 'end-tag' : 'start-tag';
      return {
        type,
        start,
        end: index + 1,
        name: lowerCase(tagName),
        attributes,
        isSelfClosing: gap.endsWith('/'),
      };
    }
    const [, writtenName = '', equals = ''] = matchAt(ATTRIBUTE_NAME, source, index) ?? [];
    index += writtenName.length + equals.length;
    const [written = '', doubleQuoted, singleQuoted] =
      (equals ? matchAt(ATTRIBUTE_VALUE, source, index) : null) ?? [];
    const quoted = doubleQuoted ?? singleQuoted;
    const name = lowerCase(writtenName);
    // Of two attributes with one name, the first counts.
    if (!attributes.has(name)) {
      attributes.set(name, {
        name,
        value: quoted ?? written,
        start: quoted === undefined ? index : index + 1,
      });
    }
    index += written.length;
  }
}

/** The tokens of HTML, which cover it without a gap. */
export function* htmlTokens(source: string, context: TokenContext): Generator<Token> {
  let start = 0;
  while (start < source.length) {
    const end = matchAt(MARKUP_START, source, start)?.index ?? source.length;
    if (end > start) yield { type: 'text', start, end, written: source.slice(start, end) };
    if (end === source.length) return;
    const token = readMarkup(source, end, context);
    yield token;
    start = token.end;
    if (token.type === 'start-tag' && holdsRawText(token.name) && context.startsRawText(token)) {
      const rawEnd = rawTextEnd(source, token);
      yield { type: 'text', start, end: rawEnd, written: source.slice(start, rawEnd), rawIn: token.name };
      start = rawEnd;
    }
  }
}
