// Where the JavaScript in MDX ends. A brace or a blank line in a string, a comment or a pattern does not count.
import { matchAt } from '../html-tokenizer.js';

/** A quote straight after a word is an apostrophe in the text of a tag, as in `<p>Don't</p>`. */
const STRING = /(?<!\w)(?:"[^"\\\n]*(?:\\[^][^"\\\n]*)*"|'[^'\\\n]*(?:\\[^][^'\\\n]*)*')/;
/** After a colon, `//` is part of a link in the text of a tag. */
const COMMENT = /\/\*[^]*?(?:\*\/|$)|(?<!:)\/\/.*/;
/** A slash starts a pattern where a value is due, and elsewhere divides. */
const PATTERN = /(?<=[{([,=:?!&|] ?)\/(?!>)(?:\\.|\[(?:\\.|[^\]\\\n]){0,99}\]|[^/[\\\n]){1,200}\//;
const IN_CODE = new RegExp(
  `${STRING.source}|${COMMENT.source}|${PATTERN.source}|[{}\`]|\\n[ \\t]*(?=\\n)`,
  'g',
);
const IN_TEMPLATE = /\\[^]|\$\{|`/g;

/** Code that is never closed is read to the end of the document. This many readings of it keep the time linear. */
const MAX_READINGS = 16;

/** Finds the ends of expressions, imports and exports. Each method gives `undefined` for one that is not closed. */
export class JavaScriptEnds {
  #budget: number;

  constructor(private readonly source: string) {
    this.#budget = MAX_READINGS * source.length;
  }

  /** Where the `}` ends that closes the `{` at `start`. */
  ofExpression(start: number): number | undefined {
    const brace = this.#firstOutside(start + 1, '}');
    return brace === undefined ? undefined : brace + 1;
  }

  /** The first blank line outside all braces and strings. */
  ofModule(start: number): number | undefined {
    return this.#firstOutside(start, '\n');
  }

  #firstOutside(start: number, wanted: string): number | undefined {
    if (this.#budget < 0) return undefined;
    const open: string[] = [];
    for (let index = start; ;) {
      const found = matchAt(open.at(-1) === '`' ? IN_TEMPLATE : IN_CODE, this.source, index);
      if (found === null) {
        this.#budget -= this.source.length - start;
        return open.length === 0 && wanted === '\n' ? this.source.length : undefined;
      }
      const [token] = found;
      index = found.index + token.length;
      if (open.length === 0 && token.startsWith(wanted)) {
        this.#budget -= index - start;
        return found.index;
      }
      if (token === '}' || (token === '`' && open.at(-1) === '`')) open.pop();
      else if (token === '{' || token === '${' || token === '`') open.push(token);
    }
  }
}
