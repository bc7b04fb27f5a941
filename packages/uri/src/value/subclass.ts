// Guesses the fields of a changed value, for a subclass that has no `recreate`. It exists because released programs
// rely on it. It is closed: a subclass that it gets wrong overrides `recreate`, and no case is added here.
import { InvalidArgumentError } from '../errors.js';
import type { Fields } from '../fields/fields.js';
import { construct } from './construct.js';
import { isMadeAnew } from './own-fields.js';

function tryToConstruct<Value extends Fields>(Sub: unknown, value: Value, input?: Value): Value | undefined {
  try {
    return construct(Sub, value, input);
  } catch {
    return undefined;
  }
}

function refuse({ constructor }: object, reason: string): never {
  throw new InvalidArgumentError(`A ${constructor.name} cannot be changed: ${reason}. Override recreate()`);
}

/** The plain value `next` in the class of `old`, and with the own fields of `old` that do not follow its URI. */
export function guessChanged<Value extends Fields>(old: Value, next: Value): Value {
  const Sub = old.constructor;
  let changed: Value, twin: Partial<Value> | undefined;
  try {
    changed = construct(Sub, next);
  } catch (error) {
    // If it takes the old URI, it has refused the new one, as is its right. If not, it may take a value but no text.
    if (tryToConstruct(Sub, old)) throw error;
    changed = tryToConstruct(Sub, next, next) ?? refuse(old, 'its constructor needs its own arguments');
  }
  for (const key of changed === next ? [] : (Reflect.ownKeys(old) as (keyof Value)[])) {
    if (Object.hasOwn(next, key) || Object.is(changed[key], old[key])) continue;
    twin ??= tryToConstruct(Sub, old) ?? {};
    const isKept = !isMadeAnew(old[key], twin[key], changed[key], !Object.isFrozen(changed));
    if (isKept && !Reflect.set(changed, key, old[key])) refuse(old, `its field ${String(key)} is read-only`);
  }
  return changed;
}
