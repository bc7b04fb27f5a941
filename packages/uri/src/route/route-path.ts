// A route's path in both directions, on the templates' expansion and matcher. Unlike a template's variable, a parameter
// is never absent, empty or a list with commas.
import { InvalidUriError } from '../errors.js';
import { capitalizeEscapes, encodeData, escapeAll } from '../syntax/encoding.js';
import { expandParts } from '../template/expand.js';
import { compile, type Matcher } from '../template/matcher.js';
import { parseTemplate, type TemplatePart } from '../template/parse-template.js';
import {
  capture,
  character,
  literal,
  optional,
  type Pattern,
  repeat,
  sequence,
} from '../template/pattern.js';
import { decodeUtf8 } from '../template/read-values.js';
import { scalarText } from '../template/scalar.js';
import { TemplateError } from '../template/template-error.js';
import { type Parameter, parsePattern, type PatternPart } from './parse-pattern.js';

export type PathValues = Record<string, string | string[]>;

const isDots = (text: string): boolean => text === '.' || text === '..';

function encodeValue(value: unknown, { name, dividers }: Parameter): string {
  const text = scalarText(value, name);
  if (text === '') throw new TemplateError('invalid-value', `The value of ${name} cannot be empty`);
  if (isDots(text))
    throw new InvalidUriError('invalid-segment', `The value of ${name} cannot be "." or ".."`);
  if (dividers === '') return encodeData(text);
  return Array.from(text, (each) => (dividers.includes(each) ? escapeAll : encodeData)(each)).join('');
}

function encodeParameter(values: Readonly<Record<string, unknown>>, parameter: Parameter): string {
  const { name, isRest } = parameter;
  const value = name in Object.prototype && !Object.hasOwn(values, name) ? undefined : values[name];
  if (value === undefined || value === null)
    throw new TemplateError('invalid-value', `The route needs a value for ${name}`);
  if (!isRest) return encodeValue(value, parameter);
  if (!Array.isArray(value) || value.length === 0)
    throw new TemplateError('invalid-value', `The value of ${name} must be an array of one or more segments`);
  return Array.from(value, (segment) => encodeValue(segment, parameter)).join('/');
}

/** Null for what `encodeValue` would not have written, so that a match never gives `..`. */
function decodeValue(encoded: string): string | null {
  const text = decodeUtf8(encoded);
  return text === null || isDots(text) ? null : text;
}

/** An earlier parameter takes all that it can, as in Express: `:name.:type` reads `a.b.c` as `a.b` and `c`. */
function matcherOf(parts: readonly PatternPart[]): Matcher<Parameter> {
  const one = character(/[^/]/);
  const value = sequence([one, repeat(one, 'most')]);
  const segments = sequence([value, repeat(sequence([literal('/'), value]), 'most')]);
  const patterns = parts.map((part, index): Pattern<Parameter> => {
    if (typeof part !== 'string') return capture(part, part.isRest ? segments : value);
    return literal(index === parts.length - 1 ? part.replace(/\/$/, '') : part);
  });
  return compile(sequence([...patterns, optional(literal('/'))]));
}

export class RoutePath {
  readonly parameters: readonly Parameter[];
  readonly #parts: readonly PatternPart[];
  readonly #template: readonly TemplatePart[];
  /** Compiled by the first `match`, since a client only builds. */
  #matcher: Matcher<Parameter> | undefined;

  constructor(pattern: string) {
    this.#parts = parsePattern(pattern);
    this.parameters = this.#parts.filter((part) => typeof part !== 'string');
    // The variables are numbered, since a template allows fewer names than a route does.
    this.#template = this.#parts.flatMap((part) =>
      typeof part === 'string' ? part : parseTemplate(`{${this.parameters.indexOf(part)}}`),
    );
  }

  /** The encoded path. */
  build(values: Readonly<Record<string, unknown>>): string {
    const encoded: Record<number, string> = this.parameters.map((each) => encodeParameter(values, each));
    return expandParts(this.#template, encoded, String);
  }

  /** The decoded values, if all of the encoded `path` fits but for one slash at its end. */
  match(path: string): PathValues | null {
    const captures = (this.#matcher ??= matcherOf(this.#parts))(
      path.includes('%') ? capitalizeEscapes(path) : path,
    );
    if (captures === null) return null;
    const entries: [string, string | string[]][] = [];
    for (const { label, start, end } of captures) {
      const text = path.slice(start, end);
      const value = label.isRest ? text.split('/').map(decodeValue) : decodeValue(text);
      if (value === null || (label.isRest && (value as unknown[]).includes(null))) return null;
      entries.push([label.name, value as string | string[]]);
    }
    return Object.fromEntries(entries);
  }
}
