import { checkObject, checkString } from '../arguments.js';
import { encodeData } from '../syntax/encoding.js';
import { InvalidArgumentError, InvalidUriError } from '../errors.js';
import { hasDotSegments } from '../path/dot-segments.js';
import { splitText } from '../syntax/split.js';
import { toUri } from '../value/convert.js';
import { lenientText } from '../value/text.js';
import type { UriLike } from '../value/uri-interface.js';
import { Uri } from '../value/uri.js';
import { expandParts } from './expand.js';
import { checkHostVariables } from './host-guard.js';
import { TemplateMatcher } from './match.js';
import { parseTemplate, type TemplatePart } from './parse-template.js';
import type { TemplateScalar } from './scalar.js';

/** A variable's value: one scalar, a list or a map. null, `undefined` and an empty list or map expand to nothing. */
export type TemplateValue =
  | TemplateScalar
  | null
  | undefined
  | readonly (TemplateScalar | null | undefined)[]
  | Readonly<Record<string, TemplateScalar | null | undefined>>
  | ReadonlyMap<string, TemplateScalar | null | undefined>;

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

/** The plain-text values of a template's variables, by name. Any of them may be left out. */
export type TemplateValues<Template extends string> = Readonly<
  Partial<Record<VariableName<Template>, TemplateValue>>
>;

type MatchedSpec<Spec, Plain> = Spec extends `${infer Name}*`
  ? [Name, string[] | Record<string, string>]
  : Spec extends `${infer Name}:${string}`
    ? [Name, string]
    : [Spec, Plain];
type MatchedList<List, Plain> = List extends `${infer First},${infer Rest}`
  ? MatchedSpec<First, Plain> | MatchedList<Rest, Plain>
  : MatchedSpec<List, Plain>;
/** `[name, type]` for each use of a variable. */
type MatchedUses<Template> = Template extends `${string}{${infer Expression}}${infer Rest}`
  ? | MatchedList<
        WithoutOperator<Expression>,
        Expression extends `${'+' | '#'}${string}` ? string : string | string[]
      >
    | MatchedUses<Rest>
  : never;

/** What `match` finds. A variable that expanded to nothing is absent. */
export type TemplateMatch<Template extends string> = string extends Template
  ? Partial<Record<string, string | string[] | Record<string, string>>>
  : { [Use in MatchedUses<Template> as Use[0] & string]?: Use[1] };

const dotSegmentsIn = (path: string): number => path.split('/').filter(hasDotSegments).length;

/**
 * A URI Template (RFC 6570, level 4). The constructor throws `TemplateError` for a malformed one.
 *
 * @example
 * new UriTemplate('/users/{id}{?page}').expand({ id: 7 }); // => '/users/7'
 */
export class UriTemplate<const Template extends string = string> {
  /** The text of the template, as it was given. */
  readonly template: Template;
  readonly #parts: readonly TemplatePart[];
  /** Compiled by the first `match`, since most templates are only expanded. */
  #matcher: TemplateMatcher | undefined;

  /** Throws `TemplateError`, with the `offset` of the fault, if the template breaks RFC 6570. */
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

  /**
   * Fills in and encodes the values. A variable with no value expands to nothing, and a value that has no text,
   * such as `NaN`, throws `TemplateError`. For values from a user, `toUri` checks more.
   *
   * @example
   * new UriTemplate('/search{?q,tag*}').expand({ q: 'a b', tag: ['x', 'y'] });
   * // => '/search?q=a%20b&tag=x&tag=y'
   */
  expand(values?: TemplateValues<Template>): string {
    if (values !== undefined) checkObject('The values', values);
    if (values !== undefined && Symbol.iterator in values)
      throw new InvalidArgumentError('The values must be a record: use Object.fromEntries');
    return expandParts(this.#parts, values ?? {}, encodeData);
  }

  /**
   * The expansion as a `Uri`. Unlike `expand`, it throws where a value has become syntax: a `.` or `..` segment,
   * or a `//` that turns the path into a host. `{+name}` and `{#name}` are meant to hold syntax, and may.
   * But no variable can move the host to another domain than the template names, or give a path a host.
   *
   * So `/{lang}/about` throws for an empty `lang`, and `https://example.com{+path}` for `@other.example`. A template
   * such as `{+base}/a` or `https://{host}/a` leaves the site to the value.
   *
   * @example
   * const file = new UriTemplate('https://example.com/files/{name}');
   * file.toUri({ name: 'a/b' }); // https://example.com/files/a%2Fb
   * file.toUri({ name: '..' }); // throws InvalidUriError
   */
  toUri(values?: TemplateValues<Template>): Uri {
    const uri = new Uri(this.expand(values));
    checkHostVariables(this.#parts, values ?? {});
    const harmless = splitText(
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

  /**
   * The decoded values that expand to the whole of `uri`, or null. Parameters may come in any order, but one that
   * the template does not name gives null, unless an exploded variable takes it. Time is linear in the URI's length.
   *
   * A variable's value depends on its form:
   *
   * - `{id}` and `{?id}` give a string, or a list if the URI has an unencoded comma there.
   * - `{id:3}` gives a string of at most that length.
   * - `{+path}` and `{#part}` give a string in which an encoded delimiter such as `%2F` stays encoded.
   * - `{/path*}` and `{?q*}` give a list, or a record if the URI has pairs with names of their own.
   *
   * These rules decide whether a URI fits:
   *
   * - A template that is only a path does not match a URI with a host.
   * - Any variable may be absent, so `/users/{id}` matches `/users/` and gives `{}`.
   * - A repeated parameter gives null, unless it is the name of an exploded variable.
   * - In the query, `+` is a space.
   * - A character that `expand` would have encoded, such as `@`, may stand unencoded.
   * - The case of the scheme and the host does not matter, and nor does a default port in the URI.
   * - Where several readings fit, the earlier variable takes as little as it can. `{name}.{type}` reads `a.tar.gz` as
   *   `a` and `tar.gz`.
   * - `{+path}` stops at `?` and `#` if the template has a query after it. It stops at `#` if the template has a
   *   fragment.
   *
   * @example
   * new UriTemplate('/users/{id}{?page}').match('/users/a%2Fb?page=2'); // => { id: 'a/b', page: '2' }
   */
  match(uri: UriLike): TemplateMatch<Template> | null {
    this.#matcher ??= new TemplateMatcher(this.#parts);
    const text = lenientText(uri, (value) => toUri(value).toString());
    return this.#matcher.match(text) as TemplateMatch<Template> | null;
  }

  /** The text of the template, with nothing expanded. */
  toString(): Template {
    return this.template;
  }

  /** Makes `JSON.stringify` write the text of the template. */
  toJSON(): Template {
    return this.template;
  }

  #mayHaveHost(): boolean {
    return /^[^/?#]*\/\/|^[^/?#]*\{\+/.test(this.template);
  }
}
