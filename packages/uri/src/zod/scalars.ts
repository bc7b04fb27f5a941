// Reads text as the type that a schema asks for. What does not fit is left as it is, for zod to refuse with its own message.
import { isNest } from '../query/values.js';
import { type Field, fits, type ScalarForm } from './field.js';

const DECIMAL = /^[+-]?(?:\d\d*(?:\.\d*)?|\.\d\d*)(?:e[+-]?\d\d*)?$/i;
const INTEGER = /^\+?(-?)(\d\d*|0[box]\w*)(?:\.0*)?$/i;
const ISO_DATE = /^((?:\d{4}|[+-]\d{6})-\d\d-\d\d)(?:T|$)/;
const LATE_DAY = /(?<![\d:])(?:29|30|31)(?![\d:])/;

/** A value that `z.coerce` would take, but change. `path` grows as the error passes the fields around it. */
export class Misread extends Error {
  readonly path: (string | number)[] = [];
}

function isRounded(text: string): boolean {
  // So few digits are always safe.
  if (text.length < 15) return false;
  const number = Number(text);
  if (!(Math.abs(number) > Number.MAX_SAFE_INTEGER)) return false;
  const digits = INTEGER.exec(text.trim())
    ?.slice(1)
    .join('')
    .replace(/^(-?)0*/, '$1');
  return digits !== undefined && digits !== String(number);
}

/** `Date` rolls 30 February over into March, in any spelling. The middle of that month shows how long it is. */
function isRolledOver(text: string): boolean {
  const middle = new Date(text.replace(LATE_DAY, '15'));
  if (Math.abs(middle.getDate() - 15) > 1) return false;
  const lastDay = new Date(new Date(middle).setMonth(middle.getMonth() + 1, 0)).getDate();
  return Number(LATE_DAY.exec(text)?.[0]) > lastDay;
}

function toDate(text: string): Date | string {
  const day = ISO_DATE.exec(text)?.[1];
  return day && (new Date(day).toJSON() as string | null)?.startsWith(day) ? new Date(text) : text;
}

/** A bare key is a flag that is set. */
function toBoolean(text: string | null): boolean | string {
  if (text === null) return true;
  return /^(?:true|1|yes|on)$/i.test(text) || (/^(?:false|0|no|off)$/i.test(text) ? false : text);
}

function toChoice(text: string | null, choices: ReadonlySet<unknown>): unknown {
  for (const choice of choices) if (String(choice) === text) return choice;
  return choices.has(toBoolean(text)) ? toBoolean(text) : text;
}

function fromText(text: string | null, { def, schema }: ScalarForm): unknown {
  if (def.type === 'string' || def.type === 'template_literal') return text ?? '';
  if (def.type === 'boolean') return toBoolean(text);
  if (def.type === 'literal' || def.type === 'enum') return toChoice(text, schema._zod.values ?? new Set());
  if (text === null) return text;
  if (def.type === 'number') return DECIMAL.test(text) && !isRounded(text) ? Number(text) : text;
  if (def.type === 'bigint') return /^-?\d{1,1000}$/.test(text) ? BigInt(text) : text;
  return def.type === 'date' ? toDate(text) : text;
}

/** Why coercing would change the value, which `fromText` has left as it is. */
function whyChanged(value: unknown, { def }: ScalarForm): string | false {
  if (typeof value !== 'string') return isNest(value) && 'Expected one value, received several';
  if (def.type === 'number') return isRounded(value) && 'This integer is too large for a number';
  return def.type === 'date' && isRolledOver(value) && 'This month has no such day';
}

export function readScalar(node: unknown, form: ScalarForm): unknown {
  if (!form.def.coerce) return typeof node === 'string' || node === null ? fromText(node, form) : node;
  const lone: unknown =
    Array.isArray(node) && node.length === 1 && (node[0] !== null || form.def.type !== 'date')
      ? node[0]
      : node;
  const value = typeof lone === 'string' || lone === null ? fromText(lone, form) : lone;
  const reason = whyChanged(value, form);
  if (reason && fits(form.schema, value)) throw new Misread(reason);
  return value;
}

/** Whether an empty value can only be what a form sends for a field that was not filled in. */
export function isLeftBlank(field: Field): boolean {
  const { form, pipes } = field;
  if (form.kind === 'union') return form.options.every(isLeftBlank);
  if (form.kind === 'both') return form.sides.some(isLeftBlank);
  // Beside a default, a blank is how some frameworks give the `a[]` of an empty array.
  if (form.kind === 'list')
    return (
      !field.hasDefault && form.parts().rest.form.kind === 'scalar' && !fits(form.parts().rest.schema, '')
    );
  if (form.kind !== 'scalar') return false;
  const { def, schema } = form;
  if (['number', 'bigint', 'date'].includes(def.type)) return true;
  // A string with no format, such as that of a date, is refused for its length and not for being blank.
  const hasFormat = 'format' in def || def.checks?.some((check) => 'format' in check._zod.def);
  if ((def.type !== 'string' || hasFormat) && !fits(schema, '')) return true;
  // A codec, such as `z.stringbool()`, takes a string but not every one.
  return pipes.some((pipe) => pipe._zod.def.out._zod.def.type !== 'transform' && !fits(pipe, ''));
}
