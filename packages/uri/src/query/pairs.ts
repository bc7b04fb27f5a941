// A pair is kept as the encoded text between two separators, so that an edit leaves the others byte for byte.
import { checkString, entriesIn, hasTag, hasUriShape, typeName } from '../arguments.js';
import { encodeData, type Encoder, percentDecode } from '../syntax/encoding.js';
import { QueryError } from '../errors.js';
import { cut } from '../syntax/split.js';
import type { QueryData } from './data.js';
import { DEFAULT_SETTINGS, type QuerySettings } from './options.js';

/** Stands for an empty array or record that must not be left out. It is written as a bare `a[]`, as qs does. */
export const EMPTY_MARK = Symbol();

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
  return decode(cut(pair, '=')[0], settings);
}

export function valueOf(pair: string, settings: QuerySettings): string | null {
  const [, value] = cut(pair, '=');
  return value === undefined ? null : decode(value, settings);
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
  return hasTag(value, 'Object');
}

function isValidDate(value: unknown): value is Date {
  return hasTag(value, 'Date') && !Number.isNaN(Number(value));
}

export function isNest(value: unknown): value is object {
  return Array.isArray(value) || (isRecord(value) && !hasUriShape(value));
}

/** A key cut before each step of its nesting: `a[b].c` gives `a`, `[b]` and, with dots, `.c`. */
export function piecesOf(key: string, { nested }: Pick<QuerySettings, 'nested'>): string[] {
  return (nested && key.match(nested === 'dots' ? /\[[^[\]]*\]|.[^.[]*/gs : /.[^[]*/gs)) || [key];
}

/** Refuses a record's key that would be read back as two. */
export function checkDots(name: string, { nested }: QuerySettings): void {
  if (nested === 'dots' && name.includes('.'))
    throw new QueryError('invalid-value', 'A nested key cannot contain dots');
}

export function checkDepth(depth: number, { maxDepth }: QuerySettings): void {
  if (depth > maxDepth)
    throw new QueryError('too-deep', `The query nests deeper than maxDepth, ${maxDepth} levels`);
}

function buildPair(key: string, value: { toString(): string }, settings: QuerySettings): string {
  return encode(key, settings) + '=' + encode(String(value), settings);
}

function arrayPairs(key: string, items: unknown[], settings: QuerySettings, depth: number): string[] {
  const { arrays, nested } = settings;
  const hasNest = nested && items.some(isNest);
  // An item with no pairs takes no index, since a list with a gap is read as an object.
  let index = 0;
  const pairs = items.flatMap((item) => {
    // Only an index tells where an inner array or object ends, and a key with indices can have no plain value.
    const suffix =
      arrays === 'brackets' && !(nested && isNest(item))
        ? '[]'
        : arrays === 'indices' || hasNest
          ? `[${index}]`
          : '';
    const added = buildPairs(key + suffix, item, settings, depth);
    if (added.length > 0) index++;
    return added;
  });
  const values = arrays === 'comma' && !hasNest ? pairs.map((pair) => cut(pair, '=')[1]) : [];
  // A list has no way to write null. A comma in an item is escaped by now.
  return values.length === 0 || values.includes(undefined)
    ? pairs
    : [`${encode(key, settings)}=${values.join()}`];
}

/** The encoded pairs that stand for one key and its value. */
export function buildPairs(key: string, value: unknown, settings: QuerySettings, depth = 0): string[] {
  checkString('A query key', key);
  if (value === undefined || (value === null && settings.skipNull)) return [];
  if (isScalar(value) || hasUriShape(value))
    return settings.skipEmpty && String(value) === '' ? [] : [buildPair(key, value, settings)];
  if (isValidDate(value)) return [buildPair(key, value.toISOString(), settings)];
  if (value === null && key !== '') return [encode(key, settings)];
  if (value === EMPTY_MARK) return [encode(key + '[]', settings)];
  if (Array.isArray(value) && (settings.nested || depth === 0)) {
    if (settings.nested) checkDepth(depth + 1, settings);
    return arrayPairs(key, value, settings, depth + 1);
  }
  if (isRecord(value) && settings.nested) {
    checkDepth(depth + 1, settings);
    return Object.entries(value).flatMap(([name, inner]) => {
      if (/^$|[[\]]/.test(name))
        throw new QueryError('invalid-value', 'A nested key cannot be empty or contain brackets');
      checkDots(name, settings);
      return buildPairs(
        settings.nested === 'dots' ? `${key}.${name}` : `${key}[${name}]`,
        inner,
        settings,
        depth + 1,
      );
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
function editedKey(key: string, edits: Edits, settings: QuerySettings): string | undefined {
  if (edits.has(key)) return key;
  let prefix = '';
  const pieces = piecesOf(key, settings).slice(0, settings.maxDepth + 1);
  return pieces.some((piece) => edits.has((prefix += piece))) ? prefix : undefined;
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
