// Only a subclass's constructor can give a value its `#private` fields, so a change has to run it again.
import { InvalidArgumentError } from '../errors.js';
import { composeFields } from '../fields/compose.js';
import { type Fields, sameFields } from '../fields/fields.js';
import { comesFromUri } from './own-fields.js';

/** The values in the making, innermost last. `old` is the one whose `recreate` was called, if any. */
const runs: { Sub: unknown; fields: Fields; old?: Fields; reachedSuper?: true }[] = [];

function during<Result>(run: (typeof runs)[number], make: (text: string) => Result): Result {
  runs.push(run);
  try {
    return make(composeFields(run.fields));
  } finally {
    runs.pop();
  }
}

/** The fields that a value of `Sub` in the making takes, whatever its constructor hands to `super`. */
export function takePending(Sub: unknown): Fields | undefined {
  const run = runs.at(-1);
  if (run === undefined || run.Sub !== Sub || run.reachedSuper) return undefined;
  run.reachedSuper = true;
  return run.fields;
}

/** `value` as a `Sub`. It stays as it is where a constructor that parses or makes a change would call itself forever. */
export function construct<Value extends Fields>(Sub: unknown, value: Value, input?: Value): Value {
  if (runs.some((run) => run.Sub === Sub && !run.old && (!run.reachedSuper || sameFields(run.fields, value))))
    return value;
  return during({ Sub, fields: value }, (text) => new (Sub as new (input: unknown) => Value)(input ?? text));
}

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

/** The plain value `next` in the class of `old`, and with the own fields of `old` that do not come from its URI. */
export function changedSubclass<Value extends Fields>(old: Value, next: Value): Value {
  const { constructor: Sub, recreate } = old as { constructor: unknown; recreate?: unknown };
  // A method of that name may have another purpose, and may itself make a change.
  if (typeof recreate === 'function' && !runs.some((run) => run.old === old)) {
    const made = during({ Sub, fields: next, old }, recreate.bind(old) as (text: string) => Value | null);
    if (made && sameFields(made, next)) return made;
  }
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
    const isKept = !comesFromUri(old[key], twin[key], changed[key], !Object.isFrozen(changed));
    if (isKept && !Reflect.set(changed, key, old[key])) refuse(old, `its field ${String(key)} is read-only`);
  }
  return changed;
}
