// From a value to its schema's input, with the field that each part of it belongs to.
import * as z from 'zod';
import { checkDepth, type QuerySettings } from '../query/options.js';
import { isNest } from '../query/values.js';
import { Chooser } from './choose.js';
import { anyField, type Field, fieldOf, type KeyedForm, type Schema } from './field.js';
import { newInput, refusingMisreads } from './read.js';
import { meanTheSame } from './same-meaning.js';
import { readScalar } from './scalars.js';

export interface Part {
  readonly key: string;
  readonly draft: Draft;
  /** `field`: one object names it, and so fills it in if it is missing. `item`: it is gone without a pair. `shared`: see `merged`. */
  readonly place: 'field' | 'item' | 'shared';
}

export interface Draft {
  readonly field: Field;
  readonly input: unknown;
  /** Those of an array or an object. */
  readonly parts?: readonly Part[] | undefined;
  /** A union chose this option, and may need any of its fields to choose it again. */
  readonly isChosen?: boolean | undefined;
}

/** A one-way transform cannot be encoded, and neither can a value that is the input already. */
function encoded(schema: Schema, value: unknown): { data: unknown } | undefined {
  try {
    const result = z.safeEncode(schema, value);
    return result.success ? result : undefined;
  } catch {
    return undefined;
  }
}

function keyedDraft(field: Field, parts: readonly Part[]): Draft {
  const input = newInput();
  for (const { key, draft } of parts) input[key] = draft.input;
  return { field, input, parts };
}

/** What both sides of an intersection keep. A field that both name may have two defaults, so it is never left out. */
function merged(field: Field, left: Draft, right: Draft): Draft {
  const isChosen = left.isChosen ?? right.isChosen;
  if (!left.parts || !right.parts)
    return { ...(left.parts || left.field.form.kind !== 'any' ? left : right), field };
  const parts = new Map(left.parts.map((part) => [part.key, part]));
  for (const part of right.parts) {
    const other = parts.get(part.key);
    if (other === undefined || (other.place === 'item' && part.place !== 'item')) parts.set(part.key, part);
    else if (other.place === part.place || part.place !== 'item') {
      const draft = merged(other.draft.field, other.draft, part.draft);
      parts.set(part.key, { key: part.key, draft, place: part.place === 'item' ? 'item' : 'shared' });
    }
  }
  const all = [...parts.values()];
  if (!Array.isArray(left.input)) return { ...keyedDraft(field, all), isChosen };
  return { field, input: all.map(({ draft }) => draft.input), parts: all, isChosen };
}

class Drafter {
  #chooser: Chooser<Draft> | undefined;

  /** With `isInput`, a codec has encoded the value already. */
  constructor(
    private readonly settings: QuerySettings,
    private readonly isInput = false,
  ) {}

  draft(field: Field, value: unknown, depth: number): Draft {
    if (value === undefined || (value === null && field.isNullable && field.pipes.length === 0))
      return { field, input: value };
    for (const pipe of this.isInput ? [] : field.pipes) {
      const input = pipe._zod.def.out._zod.def.type === 'transform' ? undefined : encoded(pipe, value);
      if (input) return new Drafter(this.settings, true).draft(field, input.data, depth);
    }
    const { form } = field;
    if (form.kind === 'union') {
      this.#chooser ??= new Chooser(
        (tag) => tag,
        ({ input }) => input,
      );
      const chosen = this.#chooser.choose(form, value, (option) => this.draft(option, value, depth));
      return { ...(chosen ?? this.draft(anyField(), value, depth)), field, isChosen: true };
    }
    if (form.kind === 'both')
      return merged(field, this.draft(form.sides[0], value, depth), this.draft(form.sides[1], value, depth));
    if (form.kind === 'scalar') {
      const { def, schema } = form;
      const given =
        def.coerce && (typeof value === 'string' || typeof value === 'bigint')
          ? readScalar(String(value), form)
          : value;
      // A check such as `trim` changes the value.
      const mayChange = def.coerce ?? (def.type === 'string' && ('format' in def || def.checks));
      return { field, input: mayChange ? (encoded(schema, given) ?? { data: given }).data : given };
    }
    if (!isNest(value)) return { field, input: value };
    // The writer has the exact limit. This one refuses data that holds itself.
    checkDepth(depth - 1, this.settings);
    const last = field.pipes.at(-1);
    if (form.kind === 'any' && last) {
      // No one knows which keys a `z.preprocess` needs. Those that make no difference to it are stripped.
      const stripped = this.draft(fieldOf(last._zod.def.out), value, depth);
      if (meanTheSame(last, value, stripped.input)) return { ...stripped, field };
    }
    if (form.kind === 'keyed' && !Array.isArray(value)) return this.#draftKeyed(field, form, value, depth);
    const list = form.kind === 'list' ? form.parts() : undefined;
    const parts = Object.entries(value).map(([key, item]): Part => {
      const inner = list?.first[Number(key)] ?? list?.rest ?? anyField();
      return { key, draft: this.draft(inner, item, depth + 1), place: 'item' };
    });
    return {
      field,
      input: list && Array.isArray(value) ? parts.map(({ draft }) => draft.input) : value,
      parts,
    };
  }

  #draftKeyed(field: Field, form: KeyedForm, value: object, depth: number): Draft {
    const { named, rest } = form.parts();
    const record = value as Record<string, unknown>;
    const parts: Part[] = [];
    for (const [key, inner] of form.isRecord ? [] : named) {
      // A getter of the value's class counts, but `constructor` and its like do not.
      const isGiven = Object.hasOwn(record, key) || (key in record && !(key in Object.prototype));
      if (isGiven) parts.push({ key, draft: this.draft(inner, record[key], depth + 1), place: 'field' });
    }
    // At the top a strict object leaves other keys out, so that a whole record can be passed.
    const keepsOthers = rest !== undefined && (depth > 0 || rest.schema._zod.def.type !== 'never');
    for (const key of keepsOthers ? Object.keys(record) : [])
      if (form.isRecord || !named.has(key))
        parts.push({ key, draft: this.draft(rest ?? anyField(), record[key], depth + 1), place: 'item' });
    return keyedDraft(field, parts);
  }
}

/** The draft for a schema's output or input. Throws zod's error if the value is neither. */
export function draftOf(schema: Schema, value: unknown, settings: QuerySettings): Draft {
  const field = fieldOf(schema);
  const draft = refusingMisreads(() => new Drafter(settings).draft(field, value, 0));
  try {
    z.parse(schema, draft.input);
    return draft;
  } catch (error) {
    // A codec may write what it cannot read, and a schema inside may be async one way only.
    const input = encoded(schema, value);
    if (input === undefined) throw error;
    return new Drafter(settings, true).draft(field, input.data, 0);
  }
}
