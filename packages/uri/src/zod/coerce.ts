// A query holds only text. This reads it as the types that a schema asks for, and leaves what does not fit as it
// is, for the schema to refuse with its own message.
import * as z from 'zod';
import { isRecord } from '../query/pairs.js';

export type Schema = z.core.$ZodType;

const DECIMAL = /^[+-]?(?:\d\d*(?:\.\d*)?|\.\d\d*)(?:e[+-]?\d\d*)?$/i;
const ISO_DATE = /^\d{4}-\d\d-\d\d(?:T|$)/;

function toBoolean(value: unknown): unknown {
  // A bare key is a flag that is set.
  if (value === null) return true;
  if (typeof value !== 'string') return value;
  return /^(?:true|1|yes|on)$/i.test(value) || (/^(?:false|0|no|off)$/i.test(value) ? false : value);
}

function toNumber(text: string): unknown {
  // An integer that a number would round stays text: it is better refused than changed.
  return DECIMAL.test(text) &&
    (/[.e]/i.test(text) || Number.isSafeInteger(Number(text)) || String(Number(text)) === text)
    ? Number(text)
    : text;
}

function toDate(text: string): unknown {
  // `Date` would roll 30 February over into March.
  const day = text.slice(0, 10);
  return ISO_DATE.test(text) && (new Date(day).toJSON() as string | null)?.startsWith(day)
    ? new Date(text)
    : text;
}

function fromText(text: string, def: z.core.$ZodTypes['_zod']['def']): unknown {
  const among = (choices: readonly unknown[]): unknown =>
    choices.find((choice) => String(choice) === text) ?? text;
  if (def.type === 'number') return toNumber(text);
  if (def.type === 'bigint') return /^-?\d{1,1000}$/.test(text) ? BigInt(text) : text;
  if (def.type === 'date') return toDate(text);
  if (def.type === 'literal') return among(def.values);
  return def.type === 'enum' ? among(Object.values(def.entries)) : text;
}

function coerceFields(
  value: unknown,
  schemaOf: (key: string) => Schema | undefined,
  keys: readonly string[],
): unknown {
  if (!isRecord(value)) return value;
  const entries = [...new Set([...keys, ...Object.keys(value)])].map((key) => {
    const [schema, field] = [schemaOf(key), Object.hasOwn(value, key) ? value[key] : undefined];
    return [key, schema === undefined ? field : coerce(field, schema)] as const;
  });
  // Without a prototype, so that a field named `constructor` is missing when the query lacks it.
  return Object.setPrototypeOf(Object.fromEntries(entries.filter(([, field]) => field !== undefined)), null);
}

/** The empty array or record that `value` stands for, if it is a lone `a[]` and can be no item. */
function markedEmpty(value: unknown, schema: Schema): object | undefined {
  // A framework gives a bare key as `''`.
  const mark: unknown = Array.isArray(value) && value.length === 1 ? value[0] : (value ?? undefined);
  if (mark !== null && mark !== '') return undefined;
  const def = innermost(schema);
  if (def.type !== 'array' && def.type !== 'record' && def.type !== 'object') return undefined;
  const item = def.type === 'array' ? def.element : def.type === 'record' ? def.valueType : z.never();
  const empty = def.type === 'array' ? [] : {};
  return !z.safeParse(item, mark).success && z.safeParse(schema, empty).success ? empty : undefined;
}

/** Whether an empty value can only be what a form sends for a field that was not filled in. */
function isLeftBlank(def: z.core.$ZodTypes['_zod']['def']): boolean {
  return def.type === 'enum'
    ? !Object.values(def.entries).includes('')
    : ['number', 'bigint', 'date'].includes(def.type);
}

export function coerce(value: unknown, schema: Schema): unknown {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  // An empty array has no pairs, so a required array or record that is missing is empty.
  if (value === undefined) return def.type === 'array' ? [] : def.type === 'record' ? {} : undefined;
  if (def.type === 'nullable' && value === null) return null;
  if (value === '' && schema._zod.optin !== undefined && isLeftBlank(innermost(schema))) return undefined;
  const empty = hasDefault(schema) && markedEmpty(value, schema);
  if (empty) return empty;
  if ('innerType' in def) return coerce(value, def.innerType);
  switch (def.type) {
    case 'pipe':
      return coerce(value, def.in);
    case 'lazy':
      return coerce(value, def.getter());
    case 'intersection':
      return coerce(coerce(value, def.left), def.right);
    case 'union':
      return (
        def.options
          .map((option) => ({ option, read: coerce(value, option) }))
          .find(({ option, read }) => z.safeParse(option, read).success)?.read ?? value
      );
    case 'array':
      return (Array.isArray(value) ? value : [value]).map((item) => coerce(item, def.element));
    case 'tuple':
      return (Array.isArray(value) ? value : [value]).map((item, index) =>
        coerce(item, def.items[index] ?? def.rest ?? z.unknown()),
      );
    case 'object':
      return coerceFields(
        value,
        (key) => (Object.hasOwn(def.shape, key) ? def.shape[key] : def.catchall),
        Object.keys(def.shape),
      );
    case 'record':
      // The keys 0, 1 and so on were read as an array.
      return coerceFields(
        Array.isArray(value) ? Object.fromEntries(value.entries()) : value,
        () => def.valueType,
        [],
      );
    case 'boolean':
      return toBoolean(value);
    case 'string':
      return value ?? '';
    default:
      return typeof value === 'string' ? fromText(value, def) : value;
  }
}

/** The definition inside any wrappers, such as `optional` and `pipe`. */
export function innermost(schema: Schema): z.core.$ZodTypes['_zod']['def'] {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  return def.type === 'pipe' ? innermost(def.in) : 'innerType' in def ? innermost(def.innerType) : def;
}

/** Whether the schema gives a value of its own for one that is missing. */
export function hasDefault(schema: Schema): boolean {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  if (def.type === 'default' || def.type === 'prefault' || def.type === 'catch') return true;
  return def.type === 'pipe' ? hasDefault(def.in) : 'innerType' in def && hasDefault(def.innerType);
}

export function shapeOf(schema: Schema): z.core.$ZodShape | undefined {
  const def = innermost(schema);
  return def.type === 'object' ? def.shape : undefined;
}
