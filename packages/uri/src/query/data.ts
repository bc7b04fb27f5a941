// The types of what a query is written from.

/** A `Uri` or an `Iri`, of any copy of urikit. */
interface UriObject {
  /** What tells a URI from a record. */
  getScheme(): string;
  /** The text that is written. */
  toString(): string;
}

/** null gives a bare key, and `undefined` no pair at all. A date is written as ISO 8601, and a URI as its string. */
export type QueryScalar = string | number | bigint | boolean | Date | URL | UriObject | null | undefined;
/** An array gives a pair for each item. */
export type QueryValue = QueryScalar | readonly QueryScalar[];
/** Objects need the `nested` option. */
export type NestedQueryValue =
  QueryScalar | readonly NestedQueryValue[] | { readonly [key: string]: NestedQueryValue };
/** A record, or anything that yields key and value: a `Query`, a `Map`, `URLSearchParams`, an array of pairs. */
export type QueryData<Value = NestedQueryValue> =
  Readonly<Record<string, Value>> | Iterable<readonly [string, Value]>;

/** `Given`, with `never` for each part of it that a query cannot hold. */
export type CheckedQueryValue<Given> = Given extends NestedQueryValue
  ? Given
  : Given extends symbol | CallableFunction | NewableFunction
    ? never
    : { readonly [Key in keyof Given]: CheckedQueryValue<Given[Key]> };

/**
 * A record of the type `Data`, if a query can hold each of its fields. An `interface` fits this, though it fits no
 * `Record`. Leave `Data` to be inferred from an argument. With `QueryValue` as `Value`, no field may be an object.
 */
export type QueryRecord<Data, Value = NestedQueryValue> = Data &
  (Data extends Iterable<unknown> | CallableFunction | NewableFunction
    ? never
    : Data extends object
      ? {
          readonly [Key in keyof Data]: NestedQueryValue extends Value ? CheckedQueryValue<Data[Key]> : Value;
        }
      : never);
