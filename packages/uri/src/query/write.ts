// The one writer. Inside it a key is encoded already, so that each step of a nested one is encoded once.
import { checkString } from '../arguments.js';
import { encodeData } from '../syntax/encoding.js';
import type { QueryData } from './data.js';
import { decode, DIVIDERS, styleOf } from './keys.js';
import { checkDepth, type QuerySettings } from './options.js';
import { entriesOf, isNest, refuse, refuseValue, textOf } from './values.js';

/** Stands for an empty array or record that must not be left out. It is written as a bare `a[]`, as qs does. */
export const EMPTY_MARK = [null];

function encode(text: string, { space, literalPlus }: QuerySettings): string {
  return space === '+' && !literalPlus ? encodeData(text).replaceAll('%20', '+') : encodeData(text);
}

/** Refuses a record's key that would be read back as two. */
function checkDots(name: string, { nested }: QuerySettings): void {
  if (nested === 'dots' && name.includes('.')) refuse('A nested key cannot contain dots');
}

function write(pairs: string[], key: string, value: unknown, settings: QuerySettings, depth: number): void {
  if (value === undefined || (value === null && settings.skipNull)) return;
  if (isNest(value) && (settings.nested || (depth === 0 && Array.isArray(value)))) {
    if (settings.nested) checkDepth(depth + 1, settings);
    if (Array.isArray(value)) writeArray(pairs, key, value, settings, depth + 1);
    else writeRecord(pairs, key, value, settings, depth + 1);
  } else if (value === null && key !== '') pairs.push(key);
  else {
    const text = textOf(value) ?? refuseValue(decode(key, settings), value);
    const divider = DIVIDERS[styleOf(key, settings)];
    // The other dividers are written as escapes, so nothing is left to tell an item's own from them.
    if (divider && divider !== ',' && text.includes(divider))
      refuse('A query value cannot contain its divider');
    if (text !== '' || !settings.skipEmpty) pairs.push(`${key}=${encode(text, settings)}`);
  }
}

function writeRecord(
  pairs: string[],
  key: string,
  record: object,
  settings: QuerySettings,
  depth: number,
): void {
  for (const [name, value] of Object.entries(record)) {
    if (/^$|[[\]]/.test(name)) refuse('A nested key cannot be empty or contain brackets');
    checkDots(name, settings);
    const step = encode(name, settings);
    write(
      pairs,
      settings.nested === 'dots' ? `${key}.${step}` : `${key}%5B${step}%5D`,
      value,
      settings,
      depth,
    );
  }
}

function writeArray(
  pairs: string[],
  key: string,
  items: unknown[],
  settings: QuerySettings,
  depth: number,
): void {
  const style = items === EMPTY_MARK ? 'brackets' : styleOf(key, settings);
  const first = pairs.length;
  // Only an index tells where an inner array or object ends, and a key with indices can have no plain value.
  const isIndexed = style === 'indices' || (settings.nested && items.some(isNest));
  let index = 0;
  for (const item of items) {
    const before = pairs.length;
    const step = style === 'brackets' && !isNest(item) ? '%5B%5D' : isIndexed ? `%5B${index}%5D` : '';
    write(pairs, key + step, item, settings, depth);
    // An item with no pairs takes no index, since a list with a gap is read as an object.
    if (pairs.length > before) index++;
  }
  const divider = DIVIDERS[style];
  // A list in one pair has no way to write null.
  if (!divider || isIndexed || index === 0 || pairs.includes(key, first)) return;
  const texts = pairs.splice(first).map((pair) => pair.slice(key.length + 1));
  pairs.push(`${key}=${texts.join(encodeURI(divider))}`);
}

/** Adds the encoded pairs that stand for one key and its value to `pairs`, and gives those. */
export function buildPairs(
  key: string,
  value: unknown,
  settings: QuerySettings,
  pairs: string[] = [],
): string[] {
  write(pairs, encode(checkString('A query key', key), settings), value, settings, 0);
  return pairs;
}

export function writeQuery(data: QueryData<unknown>, settings: QuerySettings): string {
  const pairs: string[] = [];
  for (const [key, value] of entriesOf(data)) {
    // The key of a pair is a whole key of the query, such as `a.b`.
    if (!(Symbol.iterator in data)) checkDots(key, settings);
    buildPairs(key, value, settings, pairs);
  }
  return pairs.join(settings.separator);
}
