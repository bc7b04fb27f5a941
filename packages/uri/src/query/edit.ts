// Replaces some pairs of a query, and leaves the others byte for byte.
import { checkString } from '../arguments.js';
import { encodeData, type Encoder } from '../syntax/encoding.js';
import { piecesOf } from './keys.js';
import { DEFAULT_SETTINGS, type QuerySettings } from './options.js';
import { keyOf, splitPairs } from './read.js';
import { isScalar } from './values.js';
import { buildPairs } from './write.js';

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
  return [kept, ...pending.values()].flat();
}

/** Gives keys new values in a query string. `reveal` is applied to the pairs that are added. */
export function editQuery(
  query: string,
  entries: readonly (readonly [string, unknown])[],
  reveal: Encoder,
): string {
  const edits = new Map<string, string[]>();
  for (const [key, value] of entries)
    edits.set(key, buildPairs(key, value, DEFAULT_SETTINGS, edits.get(key)));
  for (const [key, added] of edits) edits.set(key, added.map(reveal));
  return replacePairs(splitPairs(query, DEFAULT_SETTINGS), edits, DEFAULT_SETTINGS).join('&');
}

/** `editQuery` for one key, with a shortcut for a query that surely lacks it: one that has nothing to decode. */
export function replaceInQuery(query: string, key: string, value: unknown, reveal: Encoder): string {
  if (!isScalar(value) || /[%+]/.test(query) || query.includes(checkString('A query key', key)))
    return editQuery(query, [[key, value]], reveal);
  return (query && `${query}&`) + reveal(`${encodeData(key)}=${encodeData(String(value))}`);
}
