import { isRegExp } from '../arguments.js';

/** What can be seen of a value, as text. Whatever may be more than it shows is marked `hidden`. */
function outline(value: unknown): string {
  const seen = new Set<unknown>();
  return JSON.stringify([value], (_key, item: unknown): unknown => {
    if (typeof item === 'function') return [item.name, item.length];
    if (typeof item === 'bigint' || typeof item === 'symbol' || isRegExp(item))
      return { hidden: String(item) };
    if (typeof item !== 'object' || item === null) return item;
    if (seen.has(item)) return null;
    seen.add(item);
    if (item instanceof Set || item instanceof Map) return [...item];
    if (Array.isArray(item) || [Object.prototype, null].includes(Reflect.getPrototypeOf(item))) return item;
    return {
      hidden: 'entries' in item && Symbol.iterator in item ? [...(item as Set<unknown>)] : { ...item },
    };
  });
}

/**
 * Whether a constructor makes a field from the URI alone. `twin` is what it makes of the old URI, and `next` of the new.
 * An object with hidden state may be an argument that looks like the default, so it is kept unless it follows the URI.
 */
export function comesFromUri(old: unknown, twin: unknown, next: unknown, canKeep: boolean): boolean {
  try {
    if (twin === next && canKeep) return false;
    const look = outline(old);
    return look === outline(twin) && !(canKeep && look.includes('{"hidden":') && look === outline(next));
  } catch {
    return false;
  }
}
