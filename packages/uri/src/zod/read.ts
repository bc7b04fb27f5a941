// From the text and nesting of a query to a schema's input.
import * as z from 'zod';
import { isNest } from '../query/values.js';
import { Chooser } from './choose.js';
import {
  anyField,
  type Field,
  fieldOf,
  fits,
  type KeyedForm,
  type ListForm,
  type Schema,
  someForm,
} from './field.js';
import { isLeftBlank, Misread, readScalar } from './scalars.js';

/** For each array that a pair with dividers has added to, the text of that pair. */
export type Lists = ReadonlyMap<unknown, string>;

/** A prototype with no members, so that a field named `constructor` is missing when the query lacks it. */
const BARE = Object.create(null) as object;
/** Every schema with a type refuses this, and `z.coerce` cannot convert it. */
const REFUSED: unknown = Object.setPrototypeOf(() => undefined, null);

export const newInput = (): Record<string, unknown> => Object.create(BARE) as Record<string, unknown>;

/** Whether `node` is a lone `a[]` that can be no item, and so stands for an empty array or object. */
function isEmptyMark(node: unknown, item: Field | undefined): boolean {
  // A framework gives a bare key as `''`.
  const mark: unknown = Array.isArray(node) && node.length === 1 ? node[0] : (node ?? undefined);
  if (mark !== null && mark !== '') return false;
  // `a[0]=` is a list of one blank, if the items are lists.
  if (mark === '' && node !== mark && item && someForm(item, ({ kind }) => kind === 'list')) return false;
  // `z.coerce` takes null too, but does not mean it.
  const mayBeItem = item && (mark === '' || item.isNullable || someForm(item, ({ kind }) => kind === 'any'));
  return !(mayBeItem && fits(item.schema, mark));
}

class Reader {
  #chooser: Chooser<{ input: unknown }> | undefined;
  /** The forms that are being read from a node which is not theirs alone: one value for a list, or none for an object. */
  readonly #open: unknown[] = [];

  constructor(private readonly lists: Lists | undefined) {}

  /** `node` is `undefined` for a field that is missing. */
  read(field: Field, node: unknown): unknown {
    if (node === null && field.isNullable) return null;
    if (field.isOptional && (node === undefined || (node === '' && isLeftBlank(field)))) return undefined;
    if (field.catching === undefined) return this.#readPiped(field, node);
    try {
      return this.#readPiped(field, node);
    } catch (error) {
      if (!(error instanceof Misread)) throw error;
      // Nothing makes `z.coerce.boolean()` fail, so it gets what its `catch` would give.
      const isBoolean = field.form.kind === 'scalar' && field.form.def.type === 'boolean';
      // An older zod's callback may read `input` and `error`.
      const context = { value: node, input: node, issues: [], error: { issues: [] } };
      return isBoolean ? field.catching.catchValue(context) : REFUSED;
    }
  }

  /** In `z.string().pipe(z.coerce.number())` the text is coerced later, and must not change then either. */
  #readPiped(field: Field, node: unknown): unknown {
    const input = this.#readForm(field, node);
    for (const { _zod } of input === undefined ? [] : field.pipes) {
      const later = _zod.def.transform || field.form.kind === 'any' ? undefined : fieldOf(_zod.def.out);
      const isFalse = later && this.read(later, input) === false;
      if (isFalse && input && later.form.kind === 'scalar' && later.form.def.coerce)
        throw new Misread('Coerced from text, this would be true');
    }
    return input;
  }

  #readForm(field: Field, node: unknown): unknown {
    const { form } = field;
    switch (form.kind) {
      case 'scalar':
        return readScalar(Array.isArray(node) ? this.#undivided(node) : node, form);
      case 'list':
        return this.#readList(field, form, node);
      case 'keyed':
        return this.#readKeyed(field, form, node);
      case 'both':
        return this.read(form.sides[1], this.read(form.sides[0], node));
      case 'union': {
        this.#chooser ??= new Chooser(readScalar, ({ input }) => input);
        const chosen = this.#chooser.choose(form, node, (option) => ({ input: this.read(option, node) }));
        return chosen ? chosen.input : isNest(node) || node === undefined ? node : REFUSED;
      }
      case 'any':
        return node;
    }
  }

  /** A divider is data in a field that is no list. Items from more than one pair are longer than its text. */
  #undivided(node: unknown[]): unknown {
    const text = this.lists?.get(node);
    return text !== undefined && text.length === node.join().length ? text : node;
  }

  #readAt(key: string | number, field: Field, node: unknown): unknown {
    try {
      return this.read(field, node);
    } catch (error) {
      if (error instanceof Misread) error.path.unshift(key);
      throw error;
    }
  }

  /** Gives up where a schema that holds itself would be read from the same node for ever. */
  #opening(form: unknown, read: () => unknown): unknown {
    if (this.#open.includes(form)) return REFUSED;
    this.#open.push(form);
    try {
      return read();
    } finally {
      this.#open.pop();
    }
  }

  #readList(field: Field, form: ListForm, node: unknown): unknown {
    // An empty array has no pairs, so a required one that is missing is empty.
    if (node === undefined) return [];
    const { first, rest } = form.parts();
    if (isEmptyMark(node, first[0] ?? rest) && fits(field.schema, [])) return [];
    if (Array.isArray(node))
      return node.map((item, index) => this.#readAt(index, first[index] ?? rest, item));
    const readLone = (): unknown => [this.#readAt(0, first[0] ?? rest, node)];
    return isNest(node) && rest.form.kind !== 'list' ? readLone() : this.#opening(form, readLone);
  }

  #readKeyed(field: Field, form: KeyedForm, node: unknown): unknown {
    const { named, rest } = form.parts();
    if (node === undefined || isEmptyMark(node, form.isRecord ? rest : undefined)) {
      const empty = this.#opening(form, () => this.#readKeyed(field, form, {}));
      if (form.isRecord ? node === undefined || fits(field.schema, empty) : hasAll(named, empty))
        return empty;
    }
    // The keys 0, 1 and so on were read as an array, but a repeated key is no object.
    if (!isNest(node) || (Array.isArray(node) && !form.isRecord && !named.has('0'))) return node;
    const [record, input] = [node as Record<string, unknown>, newInput()];
    let others = Object.keys(record).length;
    for (const [key, inner] of named) {
      const isGiven = Object.hasOwn(record, key);
      const value = this.#readAt(key, inner, isGiven ? record[key] : undefined);
      if (value !== undefined) input[key] = value;
      if (isGiven) others--;
    }
    // Zod strips or refuses the others, or the other side of an intersection reads them.
    for (const key of others > 0 ? Object.keys(record) : []) {
      const value = named.has(key) ? undefined : this.#readAt(key, rest ?? anyField(), record[key]);
      if (value !== undefined) input[key] = value;
    }
    return input;
  }
}

function hasAll(named: ReadonlyMap<string, Field>, input: unknown): boolean {
  return (
    input !== REFUSED && [...named].every(([key, field]) => field.isOptional || key in (input as object))
  );
}

/** Runs `action`, and turns a value that would be changed into zod's own kind of error. */
export function refusingMisreads<Result>(action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof Misread)) throw error;
    throw new z.ZodRealError([{ code: 'custom', path: error.path, message: error.message }]);
  }
}

/** The input for `schema` that a query's `node` stands for. It throws `Misread`. */
export function readInput(schema: Schema, node: unknown, lists?: Lists): unknown {
  return new Reader(lists).read(fieldOf(schema), node);
}
