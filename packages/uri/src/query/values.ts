// The sorts of value that a query is written from.
import { entriesIn, hasTag, hasUriShape, typeName } from '../arguments.js';
import { QueryError } from '../errors.js';
import type { QueryData } from './data.js';

export function refuse(reason: string): never {
  throw new QueryError('invalid-value', reason);
}

export function entriesOf<Value>(data: QueryData<Value>): (readonly [string, Value])[] {
  return entriesIn('Query data', data, refuse);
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

export function isNest(value: unknown): value is object {
  return typeof value === 'object' && (Array.isArray(value) || (isRecord(value) && !hasUriShape(value)));
}

/** The plain text of a value that is written as one. An invalid date has none. */
export function textOf(value: unknown): string | null | undefined {
  if (isScalar(value) || hasUriShape(value)) return String(value);
  return hasTag(value, 'Date') ? (value as Date).toJSON() : undefined;
}

export function refuseValue(key: string, value: unknown): never {
  const kind = typeof value === 'number' ? value : typeName(value);
  const hint = isNest(value) ? ' without the nested option of Query' : '';
  refuse(`The query value for ${JSON.stringify(key)} cannot be ${kind}${hint}`);
}
