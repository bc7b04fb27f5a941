// What a schema means for a query, however it is spelt. This is the only place that walks a schema, and it does so once.
// `z.core` serves only for types in this folder: as a value, it would keep a bundler from dropping any of zod.
import * as z from 'zod';

export type Schema = z.core.$ZodType;
export type Definition = z.core.$ZodTypes['_zod']['def'];

/** One value that is written as text. */
export interface ScalarForm {
  readonly kind: 'scalar';
  readonly schema: Schema;
  readonly def: Definition & { coerce?: boolean };
}
/** An array, or a tuple with its `first` items. Parts are made on demand, since a schema may hold itself. */
export interface ListForm {
  readonly kind: 'list';
  readonly parts: () => { readonly first: readonly Field[]; readonly rest: Field };
}
/** An object with its `named` fields, or a record. Without `rest`, other keys are stripped. */
export interface KeyedForm {
  readonly kind: 'keyed';
  readonly isRecord: boolean;
  readonly parts: () => { readonly named: ReadonlyMap<string, Field>; readonly rest: Field | undefined };
}
export interface UnionForm {
  readonly kind: 'union';
  readonly options: readonly Field[];
  readonly discriminator: string | undefined;
}
export type Form =
  | ScalarForm
  | ListForm
  | KeyedForm
  | UnionForm
  | { readonly kind: 'both'; readonly sides: readonly [Field, Field] }
  /** It takes the query's own text and nesting, as `z.unknown()` and a `z.preprocess` do. */
  | { readonly kind: 'any' };

export interface Field {
  readonly schema: Schema;
  /** What is inside all wrappers. */
  readonly form: Form;
  /** It may be missing, be that because it has a default. */
  readonly isOptional: boolean;
  readonly isNullable: boolean;
  readonly hasDefault: boolean;
  readonly catching: z.core.$ZodCatchDef | undefined;
  /** The pipes and codecs around it, outermost first. */
  readonly pipes: readonly (Schema & { _zod: { def: z.core.$ZodPipeDef } })[];
}

const FLAGS = { isOptional: false, isNullable: false, hasDefault: false, catching: undefined, pipes: [] };
const UNTYPED = ['any', 'unknown', 'transform', 'custom'];
const compiled = new WeakMap<Schema, Field>();

export const fits = (schema: Schema, input: unknown): boolean => z.safeParse(schema, input).success;

/** For a value that no schema describes. */
export const anyField = once(() => fieldOf(z.unknown()));

function once<Result>(make: () => Result): () => Result {
  let result: Result | undefined;
  return () => (result ??= make());
}

/** An option that is only null or `undefined` makes no choice: `.or(z.null())` is `.nullable()`. */
function unionOf(all: readonly Field[], discriminator: string | undefined): Omit<Field, 'schema'> {
  const isNothing = ({ form }: Field): boolean =>
    form.kind === 'scalar' &&
    (form.schema._zod.values?.size ?? 0) > 0 &&
    [...(form.schema._zod.values ?? [])].every((value) => value === null || value === undefined);
  const takesNull = (option: Field): boolean =>
    someForm(option, (form) => form.kind === 'scalar' && !!form.def.coerce && fits(form.schema, null));
  const options = all.filter((option) => !isNothing(option));
  return {
    ...(options.length === 1 && options[0]
      ? options[0]
      : { ...FLAGS, form: { kind: 'union', options, discriminator } }),
    isOptional: all.some((option) => option.isOptional),
    // An earlier `z.coerce` would make something else of null.
    isNullable: all.find((option) => option.isNullable || takesNull(option))?.isNullable ?? false,
    hasDefault: all.find((option) => option.isOptional)?.hasDefault ?? false,
  };
}

function intersectionOf(sides: readonly [Field, Field]): Omit<Field, 'schema'> {
  const allAre = (flag: 'isOptional' | 'isNullable' | 'hasDefault'): boolean =>
    sides.every((side) => side[flag]);
  const [isOptional, isNullable, hasDefault] = [
    allAre('isOptional'),
    allAre('isNullable'),
    allAre('hasDefault'),
  ];
  return { ...FLAGS, form: { kind: 'both', sides }, isOptional, isNullable, hasDefault };
}

function formOf(schema: Schema, def: Definition): Form {
  if (def.type === 'array')
    return { kind: 'list', parts: once(() => ({ first: [], rest: fieldOf(def.element) })) };
  if (def.type === 'tuple') {
    const parts = once(() => ({
      first: def.items.map(fieldOf),
      rest: def.rest ? fieldOf(def.rest) : anyField(),
    }));
    return { kind: 'list', parts };
  }
  if (def.type === 'object') {
    const parts = once(() => ({
      named: new Map(Object.entries(def.shape).map(([key, field]) => [key, fieldOf(field)])),
      rest: def.catchall && fieldOf(def.catchall),
    }));
    return { kind: 'keyed', isRecord: false, parts };
  }
  if (def.type === 'record') {
    const parts = once(() => {
      // With an enum for its keys, a record must have them all, as an object does.
      const keys = 'partial' in def && def.partial ? [] : [...(def.keyType._zod.values ?? [])];
      const rest = fieldOf(def.valueType);
      return { named: new Map(keys.map((key) => [String(key), rest])), rest };
    });
    return { kind: 'keyed', isRecord: true, parts };
  }
  return UNTYPED.includes(def.type) ? { kind: 'any' } : { kind: 'scalar', schema, def };
}

function meaningOf(schema: Schema): Omit<Field, 'schema'> {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  switch (def.type) {
    case 'optional':
      return { ...fieldOf(def.innerType), isOptional: true };
    case 'nonoptional':
      return { ...fieldOf(def.innerType), isOptional: fieldOf(def.innerType).hasDefault };
    case 'nullable':
      return { ...fieldOf(def.innerType), isNullable: true };
    case 'default':
    case 'prefault':
      return { ...fieldOf(def.innerType), isOptional: true, hasDefault: true };
    case 'catch':
      return { ...fieldOf(def.innerType), isOptional: true, hasDefault: true, catching: def };
    case 'lazy':
      return fieldOf((schema as z.core.$ZodLazy)._zod.innerType);
    case 'pipe': {
      // `z.unknown().pipe(…)` hands its input on untouched.
      const isOpen = ['any', 'unknown'].includes(def.in._zod.def.type) && !def.transform;
      const inner = fieldOf(isOpen ? def.out : def.in);
      return { ...inner, pipes: [schema as z.core.$ZodPipe, ...inner.pipes] };
    }
    case 'union':
      return unionOf(def.options.map(fieldOf), (def as { discriminator?: string }).discriminator);
    case 'intersection':
      return intersectionOf([fieldOf(def.left), fieldOf(def.right)]);
    default:
      if ('innerType' in def) return fieldOf(def.innerType);
      return {
        ...FLAGS,
        form: formOf(schema, def),
        isOptional: schema._zod.values?.has(undefined) ?? false,
        isNullable: schema._zod.values?.has(null) ?? false,
      };
  }
}

export function fieldOf(schema: Schema): Field {
  let field = compiled.get(schema);
  if (field === undefined) {
    const { form, isOptional, isNullable, hasDefault, catching, pipes } = meaningOf(schema);
    compiled.set(schema, (field = { schema, form, isOptional, isNullable, hasDefault, catching, pipes }));
  }
  return field;
}

/** The fields that a union chooses from, or that an intersection joins. */
export function membersOf({ form }: Field): readonly Field[] {
  return form.kind === 'union' ? form.options : form.kind === 'both' ? form.sides : [];
}

/** Whether `holds` for the field's form, or for that of some member. */
export function someForm(field: Field, holds: (form: Form) => boolean): boolean {
  return holds(field.form) || membersOf(field).some((member) => someForm(member, holds));
}
