// Shortens a schema's input to what a reader with the same schema cannot fill in.
import * as z from 'zod';
import { hasTag, hasUriShape } from '../arguments.js';
import { QueryError } from '../errors.js';
import type { QuerySettings } from '../query/options.js';
import { EMPTY_MARK, isNest } from '../query/pairs.js';
import { coerce, hasDefault, innermost, type Schema } from './coerce.js';
import { isPlain } from './query-source.js';

type Rules = Pick<QuerySettings, 'nested' | 'skipNull' | 'skipEmpty'> & { readonly keepsDefaults?: boolean };
type Field = readonly [key: string, value: unknown];

/** An instance of an unknown class equals only itself, since it may have hidden state. */
function isEqual(a: unknown, b: unknown): boolean {
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, index) => isEqual(item, b[index]));
  if (hasTag(a, 'Date') && hasTag(b, 'Date')) return Number(a) === Number(b);
  if (hasUriShape(a) && hasUriShape(b)) return a.toString() === b.toString();
  if (isPlain(a) && isPlain(b)) return Object.keys({ ...a, ...b }).every((key) => isEqual(a[key], b[key]));
  return a === b;
}

function meansSame(a: unknown, b: unknown, schema: Schema): boolean {
  const [first, second] = [z.safeParse(schema, a), z.safeParse(schema, b)];
  return first.success && second.success && isEqual(first.data, second.data);
}

function hasPairs(value: unknown): boolean {
  return isNest(value) ? Object.values(value).some(hasPairs) : value !== undefined;
}

/** The schema of one field or item of `input`. */
function schemaAt(key: string, input: object, schema: Schema): Schema | undefined {
  const def = innermost(schema);
  switch (def.type) {
    case 'object':
      return Object.hasOwn(def.shape, key) ? def.shape[key] : def.catchall;
    case 'record':
      return def.valueType;
    case 'array':
      return def.element;
    case 'tuple':
      return def.items[Number(key)] ?? def.rest ?? undefined;
    case 'lazy':
      return schemaAt(key, input, def.getter());
    case 'intersection':
      return schemaAt(key, input, def.left) ?? schemaAt(key, input, def.right);
    case 'union': {
      const chosen = def.options.find((option) => z.safeParse(option, input).success);
      return chosen && schemaAt(key, input, chosen);
    }
    default:
      return undefined;
  }
}

/** Whether a missing field gets its default. The keys of a record are data, and a union may choose by the field. */
function fillsIn(key: string, schema: Schema): boolean {
  const def = innermost(schema);
  if (def.type === 'intersection') return fillsIn(key, def.left) !== fillsIn(key, def.right);
  return def.type === 'lazy'
    ? fillsIn(key, def.getter())
    : def.type === 'object' && Object.hasOwn(def.shape, key);
}

/** A field that would be read as its default if it had no pairs. */
function spelledOut(key: string, input: unknown, schema: Schema, rules: Rules): unknown {
  const short = shortened(input, schema, rules);
  if (hasPairs(short) || meansSame(input, undefined, schema)) return short;
  if (hasPairs(input)) return shortened(input, schema, { ...rules, skipNull: false, skipEmpty: false });
  if (rules.nested && meansSame(input, coerce([null], schema), schema)) return EMPTY_MARK;
  throw new QueryError(
    'invalid-value',
    `The empty query value for ${JSON.stringify(key)} would be read as its default`,
  );
}

/** Each entry of `input` as it is to be written, and those of them that are needed. */
function fieldsOf(input: object, schema: Schema, given: Rules): { all: Field[]; needed: Field[] } {
  const rules = innermost(schema).type === 'union' ? { ...given, keepsDefaults: true } : given;
  const [all, needed]: [Field[], Field[]] = [[], []];
  for (const [key, value] of Object.entries(input)) {
    const field = schemaAt(key, input, schema) ?? z.unknown();
    const isDefaulted = hasDefault(field);
    const entry: Field = [
      key,
      isDefaulted ? spelledOut(key, value, field, rules) : shortened(value, field, rules),
    ];
    all.push(entry);
    const mayOmit = isDefaulted && !rules.keepsDefaults && fillsIn(key, schema);
    if (!(mayOmit && meansSame(value, undefined, field))) needed.push(entry);
  }
  return { all, needed };
}

function shortened(input: unknown, schema: Schema, rules: Rules): unknown {
  if ((input === null && rules.skipNull) || (input === '' && rules.skipEmpty)) return undefined;
  if (!isNest(input)) return input;
  const { all, needed } = fieldsOf(input, schema, rules);
  if (Array.isArray(input)) return all.map(([, item]) => item);
  // An object with no pairs would be read as missing.
  return Object.fromEntries(needed.some(([, value]) => hasPairs(value)) ? needed : all);
}

/** `input` without the fields that have their default, and with `skipNull` and `skipEmpty` applied to the rest. */
export function withoutDefaults(input: object, schema: Schema, rules: Rules): Record<string, unknown> {
  return Object.fromEntries(fieldsOf(input, schema, rules).needed);
}
