import { QueryError } from '../errors.js';
import type { QuerySettings } from './options.js';
import { checkDepth, piecesOf } from './pairs.js';

/** A value in a `QueryObject`: plain text, null for a bare key, an array for a repeated key, or nested keys. */
export type QueryObjectValue = string | null | QueryObjectValue[] | QueryObject;
/** A query as a plain object, as `Query.toObject` gives it. */
export interface QueryObject {
  [key: string]: QueryObjectValue;
}

// The tree is made of Maps, so that no key can reach a prototype.
type Values = (string | null)[];
type Branch = Map<string, Branch | Values>;

const STEP = /^\.[^\]]+$|^\[[^\]]*\]$/;

/** `a[b][]` gives `['a', 'b', '']`. A key whose brackets do not pair up is an ordinary one. */
function stepsOf(key: string, settings: QuerySettings): string[] {
  const [name = '', ...steps] = piecesOf(key, settings);
  if (/[[\]]/.test(name) || !steps.every((step) => STEP.test(step))) return [key];
  checkDepth(steps.length, settings);
  return [name, ...steps.map((step) => step.slice(1).replace(']', ''))];
}

function insert(root: Branch, steps: readonly string[], value: string | null): void {
  let node: Branch | Values = root;
  for (const [depth, step] of steps.entries()) {
    const branch = node as Branch;
    const isLast = depth === steps.length - 1;
    let name = step;
    // `[]` takes the next free index.
    for (let index = branch.size; depth > 0 && step === '' && (name === '' || branch.has(name)); index++) {
      name = String(index);
    }
    node = branch.get(name) ?? (isLast ? [] : new Map<string, Branch | Values>());
    if (Array.isArray(node) !== isLast) {
      throw new QueryError(
        'conflicting-keys',
        `The query key ${JSON.stringify(steps[0])} has both a value and nested keys`,
      );
    }
    branch.set(name, node);
  }
  (node as Values).push(value);
}

function toRecord(branch: Branch): QueryObject {
  return Object.fromEntries(Array.from(branch, ([name, node]) => [name, toValue(node)]));
}

function toValue(node: Branch | Values): QueryObjectValue {
  if (Array.isArray(node)) return node.length === 1 ? (node[0] ?? null) : node;
  const record = toRecord(node);
  // Only 0 to n - 1 make an array: `ids[900]` keeps its key, and allocates nothing.
  return Object.keys(record).every((name, index) => name === String(index)) ? Object.values(record) : record;
}

export function toObject(
  entries: Iterable<readonly [string, string | null]>,
  settings: QuerySettings,
): QueryObject {
  const root: Branch = new Map();
  for (const [key, value] of entries) insert(root, stepsOf(key, settings), value);
  return toRecord(root);
}
