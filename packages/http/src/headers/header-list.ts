import { entriesIn, typeName } from '@urikit/uri/internal';
import { MessageError } from '../errors.js';

/**
 * One value of a header, or several that stay apart. Text must be Latin-1, with no control character but a tab. Spaces
 * around it are dropped.
 */
export type HeaderValue = string | number | readonly (string | number)[];

/**
 * Headers as a record, or as pairs: a `Map`, fetch's `Headers` or an array. A header whose value is `undefined` is left
 * out.
 */
export type HeadersInput =
  Readonly<Record<string, HeaderValue | undefined>> | Iterable<readonly [string, HeaderValue]>;

type Field = readonly [name: string, values: readonly string[]];

/** RFC 9110 section 5.6.2. */
export const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;
/** RFC 9110 section 5.5. A character stands for one byte, as in Node and in fetch. */
export const NOT_FIELD_TEXT = /[^\t\x20-\x7e\x80-\xff]/;

function checkName(name: unknown): string {
  if (typeof name === 'string' && TOKEN.test(name)) return name;
  throw new MessageError(
    'invalid-header',
    "A header's name must be a token: no space, colon or control character",
  );
}

/** Any text can be looked up, though only a token can be found. */
function keyOf(name: unknown): string {
  if (typeof name === 'string' || name instanceof String) return name.toLowerCase();
  throw new MessageError('invalid-header', `A header's name must be a string, not ${typeName(name)}`);
}

/** Unlike `trim`, this leaves the byte A0, which may be part of a UTF-8 character. */
export function trimSpace(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && (text[start] === ' ' || text[start] === '\t')) start++;
  while (end > start && (text[end - 1] === ' ' || text[end - 1] === '\t')) end--;
  return text.slice(start, end);
}

function checkValues(name: string, given: HeaderValue): string[] {
  const values: readonly unknown[] = Array.isArray(given) ? given : [given];
  if (values.length === 0) throw new MessageError('invalid-header', `The header ${name} needs a value`);
  return values.map((value) => {
    if (Number.isFinite(value)) return String(value);
    if (typeof value === 'string' && !NOT_FIELD_TEXT.test(value)) return trimSpace(value);
    throw new MessageError(
      'invalid-header',
      `The value of ${name} must be a number, or Latin-1 text without CR, LF, NUL or other controls`,
    );
  });
}

/** Immutable header fields. A name keeps the case that it came in, and matches in any. */
export class HeaderList implements Iterable<Field> {
  private constructor(private readonly fields: ReadonlyMap<string, Field>) {}

  static from(input: HeadersInput | HeaderList = {}): HeaderList {
    if (input instanceof HeaderList) return input;
    const fields = new Map<string, Field>();
    for (const [name, value] of entriesIn('Headers', input)) {
      if (value !== undefined) addTo(fields, checkName(name), checkValues(name, value));
    }
    return new HeaderList(fields);
  }

  /** From Node's `rawHeaders`, which its parser has checked. HTTP/2's pseudo-headers are left out. */
  static fromRaw(raw: readonly string[]): HeaderList {
    const fields = new Map<string, Field>();
    for (let index = 0; index < raw.length; index += 2) {
      const name = raw[index] ?? '';
      if (name[0] !== ':') addTo(fields, name, [raw[index + 1] ?? '']);
    }
    return new HeaderList(fields);
  }

  has(name: string): boolean {
    return this.fields.has(keyOf(name));
  }

  get(name: string): readonly string[] {
    return this.fields.get(keyOf(name))?.[1] ?? [];
  }

  with(name: string, value: HeaderValue): HeaderList {
    return new HeaderList(
      new Map(this.fields).set(checkName(name).toLowerCase(), [name, checkValues(name, value)]),
    );
  }

  /** `with`, and puts the field first, where `Host` belongs. */
  withFirst(name: string, value: HeaderValue): HeaderList {
    const key = name.toLowerCase();
    const fields = new Map<string, Field>().set(key, [name, checkValues(name, value)]);
    for (const [other, field] of this.fields) if (other !== key) fields.set(other, field);
    return new HeaderList(fields);
  }

  withAdded(name: string, value: HeaderValue): HeaderList {
    const fields = new Map(this.fields);
    addTo(fields, checkName(name), checkValues(name, value));
    return new HeaderList(fields);
  }

  without(name: string): HeaderList {
    return this.withoutAll([name]);
  }

  withoutAll(names: readonly string[]): HeaderList {
    const fields = new Map(this.fields);
    for (const name of names) fields.delete(keyOf(name));
    return fields.size < this.fields.size ? new HeaderList(fields) : this;
  }

  [Symbol.iterator](): Iterator<Field> {
    return this.fields.values();
  }

  /** One pair for each value, so that `Set-Cookie` and every other list stays one. */
  pairs(): [name: string, value: string][] {
    return [...this].flatMap(([name, values]) => values.map((value): [string, string] => [name, value]));
  }

  toString(): string {
    return this.pairs()
      .map(([name, value]) => `${name}: ${value}\r\n`)
      .join('');
  }
}

function addTo(fields: Map<string, Field>, name: string, values: readonly string[]): void {
  const key = name.toLowerCase();
  const earlier = fields.get(key);
  fields.set(key, earlier === undefined ? [name, values] : [earlier[0], earlier[1].concat(values)]);
}
