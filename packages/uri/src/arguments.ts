// Checks for callers that the compiler does not see: plain JavaScript, and values typed `any`.
import { InvalidArgumentError } from './errors.js';

/** Names a value's type for a message, without showing the value. */
export function typeName(value: unknown): string {
  return value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;
}

export function checkString(name: string, value: unknown): string {
  if (typeof value === 'string') return value;
  throw new InvalidArgumentError(`${name} must be a string, not ${typeName(value)}`);
}

/** The text of a number, or of an object that has one, as a `Query` has. All else stays, for a check to refuse. */
export function printed(value: unknown): unknown {
  if (typeof value === 'number' || typeof value === 'bigint') return String(value);
  if (typeof value !== 'object' || !hasMethod(value, 'toString')) return value;
  const text = (value as { toString(): unknown }).toString();
  return text === Object.prototype.toString.call(value) ? value : text;
}

/** Unlike `instanceof`, this knows a test double, and an object from another copy of urikit. */
export function hasMethod(value: unknown, name: string): boolean {
  return typeof (value as Record<string, unknown> | null | undefined)?.[name] === 'function';
}

/** An optional argument, without the index that `list.map(f)` passes in its place. */
export function unlessIndex<Given>(given: Given | number): Given | undefined {
  return typeof given === 'number' ? undefined : given;
}

/** What is no object stands for no options. */
export function optionsIn<Options extends object>(options: Options | undefined): Partial<Options> {
  return typeof options === 'object' && (options as unknown) !== null ? options : {};
}

/** What is falsy stands for no entries, as in `headers: isReply && { … }`. */
export function checkRecord<Data extends object>(name: string, data: Data | undefined): Data {
  if (!data) return {} as Data;
  if (!Array.isArray(data)) checkObject(name, data);
  return data;
}

export function checkObject(name: string, value: unknown): void {
  if (typeName(value) !== 'object')
    throw new InvalidArgumentError(`${name} must be an object, not ${typeName(value)}`);
}

/** Refuses unknown keys, so that a misspelt one is not silently ignored. */
export function checkKeys(name: string, value: unknown, known: readonly string[]): void {
  checkObject(name, value);
  for (const key of Object.keys(value as object)) {
    if (!known.includes(key)) {
      throw new InvalidArgumentError(`${name} have no ${JSON.stringify(key)}; use ${known.join(', ')}`);
    }
  }
}

/** Passes `undefined` too: the caller has a default. */
export function checkChoice(name: string, value: unknown, choices: readonly unknown[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw new InvalidArgumentError(`${name} must be one of ${JSON.stringify(choices)}`);
}

/** Passes `undefined` too: the caller has a default. */
export function checkLimit(name: string, value: unknown): void {
  if (value === undefined || value === Infinity || (Number.isInteger(value) && (value as number) >= 0))
    return;
  throw new InvalidArgumentError(`${name} must be a whole number, 0 or more`);
}

/** Passes `undefined` too: the caller has a default. */
export function checkFunction(name: string, value: unknown): void {
  if (value === undefined || typeof value === 'function') return;
  throw new InvalidArgumentError(`${name} must be a function, not ${typeName(value)}`);
}

export function checkArray<Item>(name: string, list: readonly Item[]): readonly Item[] {
  if (Array.isArray(list)) return list as readonly Item[];
  throw new InvalidArgumentError(`${name} must be an array, not ${typeName(list)}`);
}

/** The entries of a record, or of anything that yields `[key, value]`: a `Map`, an array of pairs. */
export function entriesIn<Value>(
  name: string,
  data: Readonly<Record<string, Value>> | Iterable<readonly [string, Value]>,
  refusal: (message: string) => Error = (message) => new InvalidArgumentError(message),
): (readonly [string, Value])[] {
  if (typeof data !== 'object' || (data as unknown) === null)
    throw refusal(`${name} must be a record or a list of pairs, not ${typeName(data)}`);
  if (typeof (data as Partial<Iterable<unknown>>)[Symbol.iterator] !== 'function')
    return Object.entries(data as Record<string, Value>);
  const entries = [...(data as Iterable<readonly [string, Value]>)];
  if (entries.every((entry) => Array.isArray(entry))) return entries;
  throw refusal(`${name} must have [name, value] for each item`);
}

/** Unlike `instanceof`, this knows an object from another realm. */
export function hasTag(value: unknown, tag: string): boolean {
  return Object.prototype.toString.call(value) === `[object ${tag}]`;
}

export function isRegExp(value: unknown): value is RegExp {
  return hasTag(value, 'RegExp');
}

/** A `URL`, or a `UriInterface` of any maker. An `href` is not enough, since parsed JSON can have one. */
export function hasUriShape(value: unknown): value is URL | { getScheme(): string; toString(): string } {
  return hasMethod(value, 'getScheme') || hasTag(value, 'URL');
}
