// The names of a route's parameters, read from its literal as `parse-pattern.ts` reads them from its text.
import type { Segment } from '../path/segments.js';
import type { Query, QueryInput } from '../query/query.js';

type Digit = '0' | '1' | '2' | '3' | '4' | '5' | '6' | '7' | '8' | '9';
type IsInName<Character extends string> = Character extends '_' | '$' | Digit
  ? true
  : Uppercase<Character> extends Lowercase<Character>
    ? false
    : true;
type LeadingName<Text, Name extends string = ''> = Text extends `${infer First}${infer Rest}`
  ? IsInName<First> extends true
    ? LeadingName<Rest, `${Name}${First}`>
    : Name
  : Name;
type IsBracedName<Text> = Text extends
  '' | `.${string}` | `${string}${'/' | ':' | '*' | '{' | '\\' | Sign}${string}`
  ? false
  : true;
type Sign =
  ' ' | '!' | '"' | '%' | '&' | "'" | '(' | ')' | '+' | ',' | ';' | '=' | '@' | '[' | ']' | '|' | '~';

/** Goes on after a parameter. `Open` has an item for each group that is open. */
type After<Rest, Open extends unknown[], Found, Name, Mark> = Rest extends `?${infer Later}`
  ? Scan<Later, Open, Found | [Name, Mark, 'optional']>
  : Scan<Rest, Open, Found | [Name, Mark, Open extends [] ? 'required' : 'optional']>;

type Named<Rest, Open extends unknown[], Found, Mark> = Rest extends `"${infer Name}"${infer Later}`
  ? After<Later, Open, Found, Name, Mark>
  : LeadingName<Rest> extends infer Name extends string
    ? Name extends '' | `${Digit}${string}`
      ? Scan<Rest, Open, Found>
      : After<Rest extends `${Name}${infer Later}` ? Later : '', Open, Found, Name, Mark>
    : never;

type Braced<Rest, Open extends unknown[], Found> = Rest extends `${infer Name}}${infer Later}`
  ? IsBracedName<Name> extends true
    ? After<Later extends `:${infer Text}` ? Text : Later, Open, Found, Name, ':'>
    : Scan<Rest, [0, ...Open], Found>
  : Found;

/** A union with `[name, ':' or '*', 'required' or 'optional']` for each parameter. */
type Scan<Text, Open extends unknown[] = [], Found = never> = Text extends `${infer First}${infer Rest}`
  ? First extends ':' | '*'
    ? Named<Rest, Open, Found, First>
    : First extends '{'
      ? Braced<Rest, Open, Found>
      : First extends '}'
        ? Scan<Rest, Open extends [unknown, ...infer Outer] ? Outer : [], Found>
        : Scan<First extends '\\' ? (Rest extends `${string}${infer Later}` ? Later : '') : Rest, Open, Found>
  : Found;

type NamesIn<Found, Mark, Need> = Found extends [infer Name extends string, Mark, Need] ? Name : never;
type Keys<Found> = Record<NamesIn<Found, string, 'required'>, unknown> &
  Partial<Record<NamesIn<Found, string, 'optional'>, unknown>>;

/** `Absent` is what else an optional key may hold. */
type ValuesOf<Found, One, Many, Absent> = {
  [Name in keyof Keys<Found>]:
    | (Name extends NamesIn<Found, '*', string> ? Many : One)
    | (Name extends NamesIn<Found, string, 'optional'> ? Absent : never);
};

type Values<Pattern extends string, One, Many, Absent = never> = string extends Pattern
  ? Record<string, One | Many>
  : ValuesOf<Scan<Pattern>, One, Many, Absent>;

/** The plain-text values from which a route builds its path. That of a `*rest` is an array, and one in a group is optional. */
export type RouteParams<Pattern extends string> = Values<Pattern, Segment, readonly Segment[], undefined>;

/** What `Route.match` finds. */
export interface RouteMatch<Pattern extends string> {
  /** The decoded value of each parameter. */
  params: Values<Pattern, string, string[]>;
  /** The URI's query. It is empty if the URI has none. */
  query: Query;
}

/**
 * The arguments of `toUri`. One that needs no key may be left out. `TypedQuery` is a schema's type for the query, or
 * `undefined` if any query will do.
 */
export type RouteArguments<Params, TypedQuery, Data> = [TypedQuery] extends [undefined]
  ? WithOptionalQuery<Params, QueryInput<Data>>
  : Record<string, never> extends TypedQuery
    ? WithOptionalQuery<Params, TypedQuery>
    : [params: Params, query: TypedQuery];

type WithOptionalQuery<Params, Input> = [keyof Params] extends [never]
  ? [params?: Record<string, never>, query?: Input]
  : Record<string, never> extends Params
    ? [params?: Params, query?: Input]
    : [params: Params, query?: Input];
