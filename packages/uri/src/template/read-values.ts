// From the text that an expression matched back to its values.
import { HEX_PAIR } from '../syntax/characters.js';
import { decodeUtf8, capitalizeEscapes } from '../syntax/encoding.js';
import { cut } from '../syntax/split.js';
import type { Expression, Operator, Variable } from './parse-template.js';

export type MatchedValue = string | string[] | Record<string, string>;

/** A variable's value at one place in the template. It is null if no value expands to the text there. */
export type VariableValue = readonly [Variable, MatchedValue | null];

type Pair = readonly [key: string, value: string];

/** `{+name}` leaves these as they are, so decoding would change their meaning: delimiters, and `%` before hex. */
const KEPT_ESCAPE = new RegExp(`(%(?:2[346-9A-CF]|21|3[ABDF]|40|5[BD]|25(?=${HEX_PAIR}|.?%[346])))`, 'i');

function decode(text: string, { allowsReserved }: Operator): string | null {
  if (!allowsReserved) return decodeUtf8(text);
  const pieces = text.split(KEPT_ESCAPE);
  return pieces.map((piece, index) => (index % 2 === 0 ? (decodeUtf8(piece) ?? piece) : piece)).join('');
}

function readList(items: readonly string[], operator: Operator): string[] | null {
  const list = items.map((item) => decode(item, operator));
  return list.every((item) => item !== null) ? list : null;
}

function readRecord(pairs: readonly Pair[], operator: Operator): Record<string, string> | null {
  const entries = new Map<string, string>();
  for (const pair of pairs) {
    const [key, value] = readList(pair, operator) ?? [];
    if (key === undefined || value === undefined || entries.has(key)) return null;
    entries.set(key, value);
  }
  return Object.fromEntries(entries);
}

function toPair(text: string): Pair {
  const [key, value = ''] = cut(text, '=');
  return [key, value];
}

/** Expansion encodes the commas of a string, so one that is bare parts the items of a list. */
function readWhole(text: string, { prefix }: Variable, operator: Operator): MatchedValue | null {
  if (text.includes(',') && !operator.allowsReserved) return readList(text.split(','), operator);
  const value = decode(text, operator);
  if (value === null || prefix === undefined) return value;
  return Array.from(value).length > prefix ? null : value;
}

function readExploded(text: string, operator: Operator): MatchedValue | null {
  const items = text.split(operator.separator);
  if (operator.allowsReserved || !text.includes('=')) return readList(items, operator);
  // Expansion leaves dots bare, so in `{.name*}` one parts two pairs only where a key follows.
  const pairs = operator.separator === '.' ? text.split(/\.(?=[^.=]*=)/) : items;
  if (operator.separator === '.' && pairs[0]?.includes('=') === false)
    pairs.splice(0, 2, pairs.slice(0, 2).join('.'));
  return pairs.every((pair) => pair.includes('='))
    ? readRecord(pairs.map(toPair), operator)
    : readList(items, operator);
}

/** Each variable takes the pairs of its name. Those that are left are the record of an exploded variable. */
function readParameters(text: string, { operator, variables }: Expression): VariableValue[] | null {
  const left = new Set(
    text === '' && operator.ifEmpty === '=' ? [] : text.split(operator.separator).map(toPair),
  );
  const taken = new Map<Variable, Pair[]>();
  for (const variable of variables) {
    const own: Pair[] = [];
    const name = capitalizeEscapes(variable.name);
    for (const pair of left) {
      if (pair[0] !== name && (!name.includes('%') || capitalizeEscapes(pair[0]) !== name)) continue;
      own.push(pair);
      left.delete(pair);
      if (!variable.explode) break;
    }
    if (own.length > 0) taken.set(variable, own);
  }
  const exploded = left.size === 0 ? [] : variables.filter(({ explode }) => explode).reverse();
  const record = exploded.find((variable) => !taken.has(variable)) ?? exploded[0];
  if (record !== undefined) taken.set(record, [...(taken.get(record) ?? []), ...left]);
  else if (left.size > 0) return null;
  return [...taken].map(([variable, pairs]) => {
    if (variable === record) return [variable, readRecord(pairs, operator)];
    const values = pairs.map(([, value]) => value);
    return [
      variable,
      variable.explode ? readList(values, operator) : readWhole(values[0] ?? '', variable, operator),
    ];
  });
}

/** `expression` has one variable, unless its operator names them. Null if a parameter belongs to none. */
export function readValues(text: string, expression: Expression): VariableValue[] | null {
  const { operator, variables } = expression;
  if (operator.named) return readParameters(text, expression);
  return variables.map((variable) => [
    variable,
    variable.explode ? readExploded(text, operator) : readWhole(text, variable, operator),
  ]);
}
