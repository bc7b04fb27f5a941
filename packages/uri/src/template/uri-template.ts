import { checkObject, checkString } from '../arguments.js';
import { encodeData } from '../syntax/encoding.js';
import { InvalidArgumentError, InvalidUriError } from '../errors.js';
import { hasDotSegments } from '../path/dot-segments.js';
import { splitUri } from '../syntax/split.js';
import { Uri } from '../value/uri.js';
import { expandParts } from './expand.js';
import { parseTemplate, type TemplatePart } from './parse-template.js';
import type { TemplateScalar } from './scalar.js';

type Item = TemplateScalar | null | undefined;

/** null, `undefined` and an empty list or map are undefined, and expand to nothing. */
export type TemplateValue =
  Item | readonly Item[] | Readonly<Record<string, Item>> | ReadonlyMap<string, Item>;

type WithoutOperator<Text> = Text extends `${'+' | '#' | '.' | '/' | ';' | '?' | '&'}${infer Rest}`
  ? Rest
  : Text;
type WithoutModifier<Spec> = Spec extends `${infer Name}*`
  ? Name
  : Spec extends `${infer Name}:${string}`
    ? Name
    : Spec;
type NamesIn<List> = List extends `${infer First},${infer Rest}`
  ? WithoutModifier<First> | NamesIn<Rest>
  : WithoutModifier<List>;

/** The names of the variables in a template literal; any string for a template that is not a literal. */
export type VariableName<Template extends string> = string extends Template
  ? string
  : Template extends `${string}{${infer Expression}}${infer Rest}`
    ? (NamesIn<WithoutOperator<Expression>> & string) | VariableName<Rest>
    : never;

export type TemplateValues<Template extends string> = Readonly<
  Partial<Record<VariableName<Template>, TemplateValue>>
>;

const dotSegmentsIn = (path: string): number => path.split('/').filter(hasDotSegments).length;

/**
 * A URI Template (RFC 6570, level 4). The constructor throws `TemplateError` for a malformed one.
 *
 * @example
 * new UriTemplate('/users/{id}{?page}').expand({ id: 7 }); // '/users/7'
 */
export class UriTemplate<const Template extends string = string> {
  readonly template: Template;
  readonly #parts: readonly TemplatePart[];

  constructor(template: Template) {
    this.#parts = parseTemplate(checkString('The template', template));
    this.template = template;
    Object.freeze(this);
  }

  /** Each name once, in order of first use. */
  get variableNames(): VariableName<Template>[] {
    const names = this.#parts.flatMap((part) =>
      typeof part === 'string' ? [] : part.variables.map(({ name }) => name),
    );
    return [...new Set(names)] as VariableName<Template>[];
  }

  expand(values?: TemplateValues<Template>): string {
    if (values !== undefined) checkObject('The values', values);
    if (values !== undefined && Symbol.iterator in values)
      throw new InvalidArgumentError('The values must be a record: use Object.fromEntries');
    return expandParts(this.#parts, values ?? {}, encodeData);
  }

  /**
   * The expansion as a `Uri`. Unlike `expand`, it throws where a value has become syntax: a `.` or `..` segment,
   * or a `//` that turns the path into a host. `{+name}` and `{#name}` are meant to hold syntax, and may.
   */
  toUri(values?: TemplateValues<Template>): Uri {
    const uri = new Uri(this.expand(values));
    const harmless = splitUri(
      expandParts(this.#parts, values ?? {}, (text) => encodeData(text).replaceAll('.', '_') || '_'),
    );
    if (hasDotSegments(uri.path) && dotSegmentsIn(uri.path) > dotSegmentsIn(harmless.path)) {
      throw new InvalidUriError('invalid-segment', 'A value cannot make a "." or ".." segment');
    }
    if (uri.host !== undefined && (harmless.authority === undefined || !this.#mayHaveHost())) {
      throw new InvalidUriError('invalid-path', 'An empty value would turn the path into a host');
    }
    return uri;
  }

  toString(): Template {
    return this.template;
  }

  toJSON(): Template {
    return this.template;
  }

  #mayHaveHost(): boolean {
    return /^[^/?#]*\/\/|^[^/?#]*\/?\{\+/.test(this.template);
  }
}
