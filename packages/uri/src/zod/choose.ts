// Which option of a union a value belongs to. Its shape and its keys decide, and zod is asked only where they cannot.
import { isNest } from '../query/values.js';
import { Misread } from './scalars.js';
import { type Field, fits, membersOf, type ScalarForm, type UnionForm } from './field.js';

/** Gives a value for a literal or an enum as that would see it. */
type ReadTag = (value: unknown, form: ScalarForm) => unknown;

const RULED_OUT = -Infinity;

/** Whether a field with a fixed set of values, as a discriminator has, cannot be `value`. */
function contradicts(
  { form, isOptional, isNullable, catching, pipes }: Field,
  value: unknown,
  read: ReadTag,
): boolean {
  if (form.kind !== 'scalar' || !form.schema._zod.values || catching) return false;
  if (value === undefined) return !isOptional;
  if ((value === null && isNullable) || (value === '' && isOptional)) return false;
  // What a codec gives need not be among the values that it takes.
  return pipes.length === 0 && !form.schema._zod.values.has(read(value, form) as string);
}

/** How much of `value` a field can account for. With a `discriminator`, no other key rules the field out. */
function rankOf(field: Field, value: unknown, read: ReadTag, discriminator: string | undefined): number {
  const { form } = field;
  const ranks = membersOf(field).map((member) => rankOf(member, value, read, discriminator));
  if (form.kind === 'union') return Math.max(...ranks);
  if (form.kind === 'both') return ranks.reduce((a, b) => a + b);
  if (!isNest(value)) return 0;
  // `z.coerce` would take several values for one, so it must be heard before the list that they are for.
  if (form.kind === 'scalar')
    return form.def.coerce && Object.keys(value).length > 1 ? Number.MAX_SAFE_INTEGER : 0;
  if (form.kind === 'any' || field.pipes.some((pipe) => pipe._zod.def.transform))
    return Object.keys(value).length;
  if (Array.isArray(value)) return form.kind === 'list' ? value.length : 0;
  if (form.kind !== 'keyed') return 0;
  const { named, rest } = form.parts();
  const record = value as Record<string, unknown>;
  let filledIn = 0;
  for (const [key, inner] of field.catching ? [] : named) {
    const given = Object.hasOwn(record, key) ? record[key] : undefined;
    if (key === (discriminator ?? key) && contradicts(inner, given, read)) return RULED_OUT;
    if (given === undefined && !inner.isOptional) filledIn++;
  }
  // Of two that know as many keys, the one that must make up fewer empty fields is likelier.
  return Object.keys(record).filter((key) => named.has(key) || rest).length + 1 / (2 + filledIn);
}

/** One reading or writing of a query. It remembers its choices, or a recursive union would be tried again at each level. */
export class Chooser<Result> {
  readonly #chosen = new Map<UnionForm, Map<unknown, Result | undefined>>();

  constructor(
    private readonly readTag: ReadTag,
    private readonly inputOf: (result: Result) => unknown,
  ) {}

  /**
   * What `attempt` makes of the first option that fits, among those that leave the least of `value` out. If none fits, it
   * is the likeliest, so that zod's issues are about that one. A union that holds itself gives nothing the second time.
   */
  choose(form: UnionForm, value: unknown, attempt: (option: Field) => Result): Result | undefined {
    const chosen = this.#chosen.get(form) ?? new Map<unknown, Result | undefined>();
    if (chosen.has(value)) return chosen.get(value);
    this.#chosen.set(form, chosen.set(value, undefined));
    try {
      const result = this.#firstToFit(form, this.#candidates(form, value), attempt);
      chosen.set(value, result);
      return result;
    } finally {
      // Only nested keys are worth remembering, and each of them stands in one place.
      if (!isNest(value) || chosen.get(value) === undefined) chosen.delete(value);
    }
  }

  #candidates({ options, discriminator }: UnionForm, value: unknown): readonly Field[] {
    const ranked = options.map((option) => ({
      option,
      rank: rankOf(option, value, this.readTag, discriminator),
    }));
    const possible = ranked.filter(({ rank }) => rank !== RULED_OUT).sort((a, b) => b.rank - a.rank);
    return possible.map(({ option }) => option);
  }

  #firstToFit(
    { options }: UnionForm,
    candidates: readonly Field[],
    attempt: (option: Field) => Result,
  ): Result | undefined {
    let likeliest: { result: Result } | undefined;
    const misread = new Map<Field, Misread>();
    for (const option of candidates) {
      let result: Result;
      try {
        result = attempt(option);
      } catch (error) {
        if (!(error instanceof Misread)) throw error;
        misread.set(option, error);
        continue;
      }
      const input = this.inputOf(result);
      if (candidates.length === 1 || fits(option.schema, input)) {
        // Zod takes the first option that fits, and would change the value after all.
        for (const [other, error] of misread)
          if (options.indexOf(other) < options.indexOf(option) && fits(other.schema, input)) throw error;
        return result;
      }
      likeliest ??= { result };
    }
    for (const error of misread.values()) throw error;
    return likeliest?.result;
  }
}
