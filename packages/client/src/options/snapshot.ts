// Copies of options, so that a client does not change with its caller's objects.
import { types } from 'node:util';
import type { RequestOptions } from './options.js';

/** The options that are data. The others, such as a jar, a signal or `config`, are shared on purpose. */
// prettier-ignore
const DATA_OPTIONS = [
  'query', 'queryOptions', 'headers', 'sensitiveHeaders', 'auth', 'json', 'formParams',
  'allowRedirects', 'retry', 'proxy', 'verify', 'cert', 'sslKey',
] as const;

function isPlain(value: object): boolean {
  const prototype = Object.getPrototypeOf(value) as object | null;
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

function copyOf(value: unknown, copies: Map<object, object>): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (types.isDate(value)) return new Date(value);
  if (types.isUint8Array(value)) return Buffer.isBuffer(value) ? Buffer.from(value) : value.slice();
  if (value instanceof URL) return new URL(value);
  if (value instanceof URLSearchParams) return new URLSearchParams(value);
  if (types.isSet(value)) return new Set(value);
  if (types.isMap(value)) return new Map(copyOf([...value], copies) as [unknown, unknown][]);
  if (!Array.isArray(value) && !isPlain(value)) return value;
  // Data that holds itself is refused later, with a clear error.
  const known = copies.get(value);
  if (known !== undefined) return known;
  const copy = Array.isArray(value) ? new Array<unknown>(value.length) : {};
  copies.set(value, copy);
  for (const key of [...Object.keys(value), ...Object.getOwnPropertySymbols(value)])
    Object.defineProperty(copy, key, { value: copyOf(Reflect.get(value, key), copies), enumerable: true });
  return Object.freeze(copy);
}

/** A deep copy of arrays, records and the standard containers. An instance of any other class stays itself. */
export function snapshot<Value>(value: Value): Value {
  return copyOf(value, new Map()) as Value;
}

/** `options`, with a copy of each that is data. */
export function ownOptions(options: RequestOptions): RequestOptions {
  const copies = DATA_OPTIONS.filter((name) => name in options).map(
    (name) => [name, snapshot(options[name])] as const,
  );
  return { ...options, ...Object.fromEntries(copies) };
}
