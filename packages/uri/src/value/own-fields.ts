// The part of the guess in `subclass.ts` that looks at one field. Nothing else may use it, and it is closed too.
import { isRegExp } from '../arguments.js';

interface Outline {
  /** What can be seen of the value. Of a function, that is its name and its number of parameters. */
  readonly look: string;
  /** Whether it is a function, or plain data with one in it. A function may be tied to the value that it was made for. */
  readonly isCode: boolean;
}

function outline(value: unknown): Outline {
  const seen = new Set<unknown>();
  let hasFunction = false;
  let hasInstance = false;
  const look = JSON.stringify([value], (_key, item: unknown): unknown => {
    if (typeof item === 'function') {
      hasFunction = true;
      return [item.name, item.length];
    }
    if (typeof item === 'bigint' || typeof item === 'symbol' || isRegExp(item)) return String(item);
    if (typeof item !== 'object' || item === null) return item;
    if (seen.has(item)) return null;
    seen.add(item);
    if (item instanceof Set || item instanceof Map) return [...item];
    if (Array.isArray(item) || [Object.prototype, null].includes(Reflect.getPrototypeOf(item))) return item;
    hasInstance = true;
    return 'entries' in item && Symbol.iterator in item ? [...(item as Set<unknown>)] : { ...item };
  });
  return { look, isCode: (hasFunction as boolean) && !(hasInstance as boolean) };
}

/**
 * A field carries over unless it follows the URI: the constructor makes its like for the old URI (`twin`), and
 * something else for the new one (`next`). Code counts as something else, and so does what cannot be overwritten.
 */
export function isMadeAnew(old: unknown, twin: unknown, next: unknown, isWritable: boolean): boolean {
  if (twin === next && isWritable) return false;
  try {
    const { look, isCode } = outline(old);
    return look === outline(twin).look && (isCode || !isWritable || look !== outline(next).look);
  } catch {
    return false;
  }
}
