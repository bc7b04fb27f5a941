import * as z from 'zod';
import { hasTag, hasUriShape } from '../arguments.js';
import type { Schema } from './field.js';
import { isPlain } from './query-source.js';

/** An instance of an unknown class equals only itself, since it may have hidden state. */
function isEqual(a: unknown, b: unknown): boolean {
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, index) => isEqual(item, b[index]));
  if (hasTag(a, 'Date') && hasTag(b, 'Date')) return Number(a) === Number(b);
  if (hasUriShape(a) && hasUriShape(b)) return a.toString() === b.toString();
  if (isPlain(a) && isPlain(b)) return Object.keys({ ...a, ...b }).every((key) => isEqual(a[key], b[key]));
  return a === b;
}

/** Whether a schema makes one value of two inputs. */
export function meanTheSame(schema: Schema, a: unknown, b: unknown): boolean {
  const [first, second] = [z.safeParse(schema, a), z.safeParse(schema, b)];
  return first.success && second.success && isEqual(first.data, second.data);
}
