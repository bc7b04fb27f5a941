// The names of a route's parameters, read from its literal as `parse-pattern.ts` reads them from its text.
import type { Segment } from '../path/segments.js';
import type { QueryValue } from '../query/data.js';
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
type ColonName<Pattern> = Pattern extends `${infer Before}:${infer Rest}`
  ? | (Before extends `${string}${'\\' | '}'}` ? never : Exclude<LeadingName<Rest>, '' | `${Digit}${string}`>)
    | ColonName<Rest>
  : never;
type BracedName<Pattern> = Pattern extends `${infer Before}{${infer Name}}${infer Rest}`
  ? (Before extends `${string}\\` ? never : Name) | BracedName<Rest>
  : never;
type RestName<Pattern> = Pattern extends `${string}/*${infer Name}` ? Name : never;

type Values<Pattern extends string, One, Many> = string extends Pattern
  ? Record<string, One | Many>
  : {
      [Name in ColonName<Pattern> | BracedName<Pattern> | RestName<Pattern>]: Name extends RestName<Pattern>
        ? Many
        : One;
    };

/** The plain-text values from which a route builds its path. Each is required, and that of a `*rest` is an array. */
export type RouteParams<Pattern extends string> = Values<Pattern, Segment, readonly Segment[]>;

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
  ? WithOptionalQuery<Params, QueryInput<Data, QueryValue>>
  : Record<string, never> extends TypedQuery
    ? WithOptionalQuery<Params, TypedQuery>
    : [params: Params, query: TypedQuery];

type WithOptionalQuery<Params, Input> = [keyof Params] extends [never]
  ? [params?: Record<string, never>, query?: Input]
  : string extends keyof Params
    ? [params?: Params, query?: Input]
    : [params: Params, query?: Input];
