// The names of a route's parameters, read from its literal as `parse-pattern.ts` reads them from its text.
import type { Segment } from '../path/segments.js';
import type { Query } from '../query/query.js';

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

/** The arguments of `toUri`. One may be left out if it needs no key. */
export type RouteArguments<Params, QueryInput, NeedsQuery = false> = NeedsQuery extends true
  ? [params: Params, query: QueryInput]
  : Record<string, never> extends Params
    ? [params?: Params, query?: QueryInput]
    : [params: Params, query?: QueryInput];
