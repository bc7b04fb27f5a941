// A segment that has both text and parameters, such as `@:user` or `:name.:type`. Text between two of those is a divider.
import { withPlainLetters } from '../path/spelling.js';
import { capitalizeEscapes, escapeAll } from '../syntax/encoding.js';
import { type Parameter, refusePattern } from './parse-pattern.js';
import { decodeValue, type encodeValue, setValue, type Values } from './values.js';

const isInEscape = (text: string, index: number): boolean =>
  text[index - 1] === '%' || text[index - 2] === '%';

/** The last place where `divider` stands with a value after it that ends at `end`, or a negative number. */
function lastDivider(text: string, divider: string, end: number): number {
  let index = end - divider.length;
  do index = index > 0 ? text.lastIndexOf(divider, index - 1) : -1;
  while (index >= 0 && isInEscape(text, index));
  return index;
}

/** Escapes what in `encoded` could be taken for `text`. Its signs are enough, if it has any. */
export function hiding(text: string, encoded: string): string {
  const marks = text.replace(/[a-z\d]/gi, '') || text;
  return encoded.replace(/%..|[^/]/g, (each) =>
    each.length === 1 && marks.includes(each) ? escapeAll(each) : each,
  );
}

export class MixedSegment {
  readonly prefix: string;
  readonly suffix: string;

  /** `texts` has what stands before each parameter, and after the last. */
  constructor(
    private readonly texts: readonly string[],
    private readonly parameters: readonly Parameter[],
  ) {
    this.prefix = texts[0] ?? '';
    this.suffix = texts.at(-1) ?? '';
    for (const [index, { isRest, name, offset }] of parameters.entries()) {
      if (isRest)
        refusePattern(
          `*${name} stands for whole segments, so it must have a "/" or an end on each side`,
          offset,
        );
      // A value's own escapes could not be told from an encoded divider.
      if (index > 0 && !/^[^%]+$/.test(texts[index] ?? ''))
        refusePattern('Two parameters in one segment need a sign such as "-" or "." between them', offset);
    }
  }

  /** Adds its values. As it is written comes first, since a value may hold a divider of letters by escaping them. */
  read(segment: string, values: Values): boolean {
    if (!segment.includes('%')) return this.#readSpelling(segment, values);
    return (
      this.#readSpelling(capitalizeEscapes(segment), values) ||
      this.#readSpelling(withPlainLetters(segment), values)
    );
  }

  write(values: Values, encode: typeof encodeValue): string {
    return (
      this.parameters.reduce((written, parameter, index) => {
        const [text, value] = [this.texts[index] ?? '', encode(values, parameter)];
        const isCut = index > 0 && lastDivider(text + value, text, text.length + value.length) > 0;
        return written + text + (isCut ? hiding(text, value) : value);
      }, '') + this.suffix
    );
  }

  /** An earlier parameter takes all that it can, as in Express: `:name.:type` reads `a.b.c` as `a.b` and `c`. */
  #readSpelling(text: string, values: Values): boolean {
    let end = text.length - this.suffix.length;
    if (!text.startsWith(this.prefix) || !text.endsWith(this.suffix) || isInEscape(text, end)) return false;
    const found: (string | null)[] = [];
    for (let index = this.parameters.length - 1; index >= 0; index--) {
      const before = this.texts[index] ?? '';
      const start = index === 0 ? 0 : lastDivider(text, before, end);
      if (start < 0 || end < 0) return false;
      found[index] = decodeValue(text.slice(start + before.length, end));
      end = start;
    }
    for (const [index, { name }] of this.parameters.entries()) setValue(values, name, found[index]);
    return !found.includes(null);
  }
}
