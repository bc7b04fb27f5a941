// All that a route does with its pattern and its base. `Route` is the face of this, and a `RouteTable` looks inside.
import type { Fields } from '../fields/fields.js';
import { isElsewhere, segmentsOfBase } from '../operations/base.js';
import { withoutLastSlashes } from '../path/segments.js';
import { normalSpelling } from '../path/spelling.js';
import { hiding } from './mixed-segment.js';
import { type Parameter, parsePattern } from './parse-pattern.js';
import { segmentsIn, type Target } from './target.js';
import { encodeValue, refuseValue, valueIn, type Values } from './values.js';
import { Variant } from './variant.js';

/** How the values and the query of a route get their types. */
export interface Typing {
  /** Null if they do not fit. */
  readParams(values: Values): Values | null;
  writeParams(values: Values): Values;
  readQuery(text: string | undefined): unknown;
  /** The encoded query, where `''` is none. */
  writeQuery(query: unknown): string;
}

export interface Reading {
  readonly variant: Variant;
  readonly params: Values;
}

/** An empty array is no value for a `*name`. */
function isGiven(values: Values, { name, isRest }: Parameter): boolean {
  const value = valueIn(values, name);
  return value !== undefined && !(isRest && Array.isArray(value) && value.length === 0);
}

export class RoutePlan {
  readonly variants: readonly Variant[];
  /** All of them, as the first variant has. */
  readonly parameters: readonly Parameter[];
  readonly typing: Typing;
  readonly #base: Fields;
  readonly #prefix: string;
  /** The text of the pattern, for the signs in it. */
  readonly #text: string;

  constructor(pattern: string, base: Fields, typingFor: (names: string[]) => Typing) {
    const [variants, start] = [parsePattern(pattern), segmentsOfBase(base)];
    this.variants = variants.map((parts) => new Variant(parts, start));
    this.parameters = this.variants[0]?.parameters ?? [];
    this.typing = typingFor(this.parameters.map(({ name }) => name));
    this.#base = base;
    this.#prefix = withoutLastSlashes(base.path);
    this.#text = variants[0]?.filter((part) => typeof part === 'string').join('') ?? '';
  }

  read({ fields, segments }: Target): Reading | null {
    if (isElsewhere(fields, this.#base)) return null;
    const reading = this.#firstToFit(segments);
    // An escaped sign is first taken for part of a value, and only then for the text of the pattern.
    return (
      reading ??
      (/%(?:2[de]|5f|7e)/i.test(fields.path) ? this.#firstToFit(segments.map(normalSpelling)) : null)
    );
  }

  /** The encoded path, with the base's. */
  write(given: Values): string {
    const values = this.typing.writeParams(given);
    const variant = this.#variantFor(values);
    if (variant === this.variants[0]) return this.#prefix + variant.write(values, encodeValue);
    const pathWith = (hidden: readonly Parameter[]): string =>
      this.#prefix +
        variant.write(values, (_, each) =>
          hidden.includes(each) ? hiding(this.#text, encodeValue(values, each)) : encodeValue(values, each),
        ) || '/';

    // An earlier variant may fit the path too, as `/:name{.:type}` would read the name `a.b` as two values.
    const readsBack = (hidden: readonly Parameter[]): boolean =>
      this.#firstToFit(segmentsIn(pathWith(hidden)), variant) === null;
    if (readsBack([])) return pathWith([]);
    let hidden = variant.parameters;
    if (!readsBack(hidden))
      refuseValue(
        'The path for these values would be read as other values. Give the optional ones that come before them too',
      );
    for (const parameter of variant.parameters) {
      const fewer = hidden.filter((each) => each !== parameter);
      if (readsBack(fewer)) hidden = fewer;
    }
    return pathWith(hidden);
  }

  /** Among the variants before `end`. */
  #firstToFit(segments: readonly string[], end?: Variant): Reading | null {
    for (const variant of this.variants) {
      if (variant === end) break;
      const values = variant.read(segments);
      const params = values && this.typing.readParams(values);
      if (values !== null && params !== null) return { variant, params };
    }
    return null;
  }

  /** The one with each group that has all its values. If a required value is missing, writing the last one says so. */
  #variantFor(values: Values): Variant {
    const { variants, parameters } = this;
    const last = variants[variants.length - 1] as Variant;
    const variant =
      variants.length > 1
        ? variants.find((each) => each.parameters.every((parameter) => isGiven(values, parameter)))
        : undefined;
    if (variant === undefined) return last;
    const lost = parameters.find((each) => isGiven(values, each) && !variant.parameters.includes(each));
    if (lost === undefined) return variant;
    const needed = variants
      .findLast((each) => each.parameters.includes(lost))
      ?.parameters.find((each) => !isGiven(values, each));
    return refuseValue(`The route can write ${lost.name} only with a value for ${String(needed?.name)}`);
  }
}
