import { checkArray, checkString } from '../arguments.js';
import { encodeData, percentDecode } from '../syntax/encoding.js';
import type { CheckedQueryValue, NestedQueryValue, QueryData, QueryRecord } from './data.js';
import { replacePairs } from './edit.js';
import { decode, stepsOf } from './keys.js';
import { checkDepth, type QueryOptions, type QuerySettings, querySettings } from './options.js';
import { checkedPairs, firstValue, keyOf, readPairs, valueOf } from './read.js';
import { type QueryObject, Tree } from './tree.js';
import { buildPairs, writeQuery } from './write.js';

/** The key under which a `Query` gives its pairs and settings to `urikit/zod`. A symbol keeps it out of the public API. */
export const contents = Symbol();

/** A `Query` of text that has no `?` in front. */
export function queryFrom(text: string | undefined, settings: QuerySettings): Query {
  const Made = Query as unknown as new (pairs: string[], settings: QuerySettings) => Query;
  return new Made(checkedPairs(text, settings), settings);
}

/**
 * What `withQuery` takes: encoded text, a `Query`, `URLSearchParams` or a record. Leave `Data` to be inferred from
 * an argument, so that the record may be typed by an `interface`. With `QueryValue` as `Value`, it cannot nest.
 */
export type QueryInput<Data = never, Value = NestedQueryValue> =
  string | Query | URLSearchParams | Readonly<Record<string, Value>> | QueryRecord<Data, Value>;

/**
 * An immutable, ordered list of key-value pairs. Methods take and give plain text; a bare key has the value null.
 *
 * @example
 * Query.parse('tag=a&tag=b&draft').with('page', 2).toString(); // => 'tag=a&tag=b&draft&page=2'
 */
export class Query implements Iterable<[key: string, value: string | null]> {
  // An own property, so that deep equality tells two queries apart.
  private readonly pairs: readonly string[];
  readonly #settings: QuerySettings;

  private constructor(pairs: string[], settings: QuerySettings) {
    this.pairs = Object.freeze(pairs);
    this.#settings = settings;
    Object.freeze(this);
  }

  /**
   * Reads a query string, with or without its `?`. The options stay with the query and its edits. Throws
   * `QueryError` if there are more than `maxPairs` pairs.
   *
   * @example
   * Query.parse('?q=a+b&draft').get('q'); // => 'a b'
   */
  static parse(text = '', options?: QueryOptions): Query {
    return queryFrom(
      checkString('The query', text).startsWith('?') ? text.slice(1) : text,
      querySettings(options),
    );
  }

  /**
   * Writes a query string, without a `?`. An empty array or object has no pairs, and takes no index in an array.
   *
   * @example
   * Query.build({ q: 'a b', id: [1, 2] }, { space: '+' }); // => 'q=a+b&id=1&id=2'
   */
  static build<Data = never>(data: QueryData | QueryRecord<Data>, options?: QueryOptions): string {
    return writeQuery(data as QueryData, querySettings(options));
  }

  /**
   * A query of words joined by `+`, such as `perl+uri`.
   *
   * @example
   * Query.fromKeywords(['c++', 'uri']); // c%2B%2B+uri
   */
  static fromKeywords(keywords: readonly string[]): Query {
    return Query.parse(
      checkArray('keywords', keywords)
        .map((keyword) => encodeData(checkString('A keyword', keyword)))
        .join('+'),
    );
  }

  /** The number of pairs. */
  get size(): number {
    return this.pairs.filter(Boolean).length;
  }

  /**
   * The first value of `key`: null for a bare key, `undefined` if there is none.
   *
   * @example
   * const query = Query.parse('page=2&draft');
   * [query.get('page'), query.get('draft'), query.get('q')]; // => ['2', null, undefined]
   */
  get(key: string): string | null | undefined {
    return firstValue(this.pairs, key, this.#settings);
  }

  /**
   * Every value of `key`. With a style such as `'comma'`, each item of a list is one.
   *
   * @example
   * Query.parse('tag=a&tag=b').getAll('tag'); // => ['a', 'b']
   */
  getAll(key: string): (string | null)[] {
    const values: (string | null)[] = [];
    readPairs(
      this.pairs,
      this.#settings,
      (name, value) => decode(name, this.#settings) === key && values.push(value),
    );
    return values;
  }

  /** Whether some pair has `key`, with or without a value. */
  has(key: string): boolean {
    return this.get(key) !== undefined;
  }

  /** Each key once, in order of first use. */
  keys(): string[] {
    return [...new Set(Array.from(this, ([key]) => key))];
  }

  /** The words of a query such as `perl+uri`. A query that has a `=` has none. */
  keywords(): string[] {
    const text = this.toString();
    return text.includes('=') ? [] : text.split('+').filter(Boolean).map(percentDecode);
  }

  /**
   * Replaces the values of `key`, in the place of its first pair. A new key goes at the end, and `undefined`
   * removes the key.
   *
   * @example
   * Query.parse('page=1&q=x').with('page', 2); // page=2&q=x
   */
  with<Value = never>(key: string, value: NestedQueryValue | (Value & CheckedQueryValue<Value>)): Query {
    const added = buildPairs(key, value, this.#settings);
    return this.#withPairs(replacePairs(this.pairs, new Map([[key, added]]), this.#settings));
  }

  /**
   * Adds to the values of `key`, at the end.
   *
   * @example
   * Query.parse('tag=a&q=x').withAppended('tag', 'b'); // tag=a&q=x&tag=b
   */
  withAppended<Value = never>(
    key: string,
    value: NestedQueryValue | (Value & CheckedQueryValue<Value>),
  ): Query {
    return this.#withPairs(this.pairs.concat(buildPairs(key, value, this.#settings)));
  }

  /**
   * Removes every pair that has one of `keys`. The other pairs stay as they were written.
   *
   * @example
   * Query.parse('a=1&b=2&a=3').without('a'); // b=2
   */
  without(...keys: string[]): Query {
    return this.#withPairs(replacePairs(this.pairs, new Map(keys.map((key) => [key, []])), this.#settings));
  }

  /**
   * A plain object in which a repeated key has an array. `__proto__` is a key like any other.
   *
   * In nested keys, indices make an array only if they run from 0 with no gap. A key that has both a value and nested
   * keys, as in `a=1&a[b]=2`, throws `QueryError`.
   *
   * @example
   * Query.parse('tag=a&tag=b&size[min]=2').toObject({ nested: true });
   * // => { tag: ['a', 'b'], size: { min: '2' } }
   */
  toObject(options?: Pick<QueryOptions, 'nested' | 'maxDepth'>): QueryObject {
    const settings = querySettings(options, this.#settings);
    const tree = new Tree();
    let lastKey: string | undefined, steps: string[];
    readPairs(this.pairs, this.#settings, (key, value) => {
      // The items of a list share their key, which may be long.
      if (key !== lastKey) steps = stepsOf((lastKey = key), settings);
      checkDepth(steps.length - 1, settings);
      tree.add(steps, value);
    });
    return tree.finish();
  }

  /** Yields each key and value in order, as plain text. A bare key has the value null. */
  *[Symbol.iterator](): Generator<[key: string, value: string | null], void> {
    for (const pair of this.pairs) {
      if (pair !== '') yield [keyOf(pair, this.#settings), valueOf(pair, this.#settings)];
    }
  }

  /** The encoded query, without a `?`. A pair that was not edited is just as it was written. */
  toString(): string {
    return this.pairs.join(this.#settings.separator);
  }

  /** Makes `JSON.stringify` write the encoded query as a string. */
  toJSON(): string {
    return this.toString();
  }

  /**
   * The encoded pairs, and the settings by which they are read.
   *
   * @hidden
   */
  [contents](): [pairs: readonly string[], settings: QuerySettings] {
    return [this.pairs, this.#settings];
  }

  #withPairs(pairs: string[]): Query {
    const changed = new Query(pairs, this.#settings);
    return changed.toString() === this.toString() ? this : changed;
  }
}
