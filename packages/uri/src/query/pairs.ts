// A pair is kept as the encoded text between two separators, so that an edit leaves the others byte for byte.
import { checkString, entriesIn, typeName } from '../arguments.js';
import { encodeData, type Encoder, percentDecode } from '../syntax/encoding.js';
import { QueryError } from '../errors.js';
import { cut } from '../syntax/split.js';
import { DEFAULT_SETTINGS, type QuerySettings } from './options.js';

/** null gives a bare key, and `undefined` no pair at all. A date is written as ISO 8601. */
export type QueryScalar = string | number | bigint | boolean | Date | null | undefined;
/** An array gives a pair for each item. */
export type QueryValue = QueryScalar | readonly QueryScalar[];
/** Objects need the `nested` option. */
export type NestedQueryValue =
  QueryScalar | readonly NestedQueryValue[] | { readonly [key: string]: NestedQueryValue };
/** A record, or anything that yields key and value: a `Query`, a `Map`, `URLSearchParams`, an array of pairs. */
export type QueryData<Value = NestedQueryValue> =
  Readonly<Record<string, Value>> | Iterable<readonly [string, Value]>;

export function entriesOf<Value>(data: QueryData<Value>): (readonly [string, Value])[] {
  return entriesIn('Query data', data, (message) => new QueryError('invalid-value', message));
}

export function splitPairs(query: string | undefined, { separator }: QuerySettings): string[] {
  return query ? query.split(separator) : [];
}

function decode(text: string, { literalPlus }: QuerySettings): string {
  return percentDecode(literalPlus || !text.includes('+') ? text : text.split('+').join(' '));
}

export function keyOf(pair: string, settings: QuerySettings): string {
  const equals = pair.indexOf('=');
  return decode(equals < 0 ? pair : pair.slice(0, equals), settings);
}

export function valueOf(pair: string, settings: QuerySettings): string | null {
  const equals = pair.indexOf('=');
  return equals < 0 ? null : decode(pair.slice(equals + 1), settings);
}

export function firstValue(
  pairs: readonly string[],
  key: string,
  settings: QuerySettings,
): string | null | undefined {
  const found = pairs.find((pair) => pair !== '' && keyOf(pair, settings) === key);
  return found && valueOf(found, settings);
}

function encode(text: string, { space, literalPlus }: QuerySettings): string {
  return space === '+' && !literalPlus ? encodeData(text).replaceAll('%20', '+') : encodeData(text);
}

export function isScalar(value: unknown): value is string | number | bigint | boolean {
  return (
    typeof value === 'string' ||
    typeof value === 'boolean' ||
    typeof value === 'bigint' ||
    Number.isFinite(value)
  );
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]';
}

function isValidDate(value: unknown): value is Date {
  return Object.prototype.toString.call(value) === '[object Date]' && !Number.isNaN(Number(value));
}

const isNest = (value: unknown): boolean => Array.isArray(value) || isRecord(value);

function itemKey(key: string, item: unknown, index: number, { arrays, nested }: QuerySettings): string {
  // Only an index tells where one inner array or object ends and the next starts.
  if (arrays === 'indices' || (nested && isNest(item))) return `${key}[${index}]`;
  return arrays === 'brackets' ? `${key}[]` : key;
}

export function checkDepth(depth: number, { maxDepth }: QuerySettings): void {
  if (depth > maxDepth)
    throw new QueryError('too-deep', `The query nests deeper than maxDepth, ${maxDepth} levels`);
}

function buildPair(key: string, value: string | number | bigint | boolean, settings: QuerySettings): string {
  return encode(key, settings) + '=' + encode(String(value), settings);
}

/** The encoded pairs that stand for one key and its value. */
export function buildPairs(key: string, value: unknown, settings: QuerySettings, depth = 0): string[] {
  checkString('A query key', key);
  if (isScalar(value)) return [buildPair(key, value, settings)];
  if (value === undefined) return [];
  if (isValidDate(value)) return [buildPair(key, value.toISOString(), settings)];
  if (value === null && key !== '') return [encode(key, settings)];
  if (Array.isArray(value) && (settings.nested || depth === 0)) {
    if (settings.nested) checkDepth(depth + 1, settings);
    const items = (value as unknown[]).filter((item) => item !== undefined);
    const pairs = items.flatMap((item, index) =>
      buildPairs(itemKey(key, item, index, settings), item, settings, depth + 1),
    );
    if (settings.arrays !== 'comma' || items.length === 0 || items.some(isNest)) return pairs;
    // A comma in an item is escaped by now.
    return [`${encode(key, settings)}=${pairs.map((pair) => cut(pair, '=')[1]).join()}`];
  }
  if (isRecord(value) && settings.nested) {
    checkDepth(depth + 1, settings);
    return Object.entries(value).flatMap(([name, inner]) => {
      if (/^$|[[\]]/.test(name))
        throw new QueryError('invalid-value', 'A nested key cannot be empty or contain brackets');
      return buildPairs(`${key}[${name}]`, inner, settings, depth + 1);
    });
  }
  const kind = typeof value === 'number' ? value : typeName(value);
  const hint = isNest(value) ? ' without the nested option of Query' : '';
  throw new QueryError(
    'invalid-value',
    `The query value for ${JSON.stringify(key)} cannot be ${kind}${hint}`,
  );
}

/** Which of the edited keys a pair's key falls under: with `nested`, `a[b]` falls under `a`. */
function editedKey(key: string, edits: Edits, { nested, maxDepth }: QuerySettings): string | undefined {
  if (edits.has(key)) return key;
  const names = nested ? key.split('[', maxDepth + 1) : [];
  return names.map((_, depth) => names.slice(0, depth + 1).join('[')).find((name) => edits.has(name));
}

/** For each key, the encoded pairs that are to replace its own. */
type Edits = ReadonlyMap<string, readonly string[]>;

/** In one pass, puts each key's new pairs in the place of its first one, or at the end if it has none. */
export function replacePairs(pairs: readonly string[], edits: Edits, settings: QuerySettings): string[] {
  const pending = new Map(edits);
  const kept = pairs.flatMap((pair) => {
    const key = pair === '' ? undefined : editedKey(keyOf(pair, settings), edits, settings);
    if (key === undefined) return pair;
    const added = pending.get(key) ?? [];
    pending.delete(key);
    return added;
  });
  return kept.concat([...pending.values()].flat());
}

/** Whether `query` surely lacks `key`: it is not there as it stands, and nothing is there to decode. */
function lacksKey(query: string, key: string): boolean {
  return query === '' || !(query.includes(key) || query.includes('%') || query.includes('+'));
}

/** Gives keys new values in a query string. `reveal` is applied to the pairs that are added. */
export function editQuery(
  query: string,
  entries: readonly (readonly [string, unknown])[],
  reveal: Encoder,
): string {
  const edits = new Map<string, string[]>();
  for (const [key, value] of entries) {
    const added = edits.get(key) ?? [];
    for (const pair of buildPairs(key, value, DEFAULT_SETTINGS)) added.push(reveal(pair));
    edits.set(key, added);
  }
  return replacePairs(splitPairs(query, DEFAULT_SETTINGS), edits, DEFAULT_SETTINGS).join('&');
}

/** `editQuery` for one key, with a shortcut for one new pair. */
export function replaceInQuery(query: string, key: string, value: unknown, reveal: Encoder): string {
  if (!isScalar(value) || !lacksKey(query, checkString('A query key', key)))
    return editQuery(query, [[key, value]], reveal);
  const pair = reveal(buildPair(key, value, DEFAULT_SETTINGS));
  return query === '' ? pair : `${query}&${pair}`;
}
