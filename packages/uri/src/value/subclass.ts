import type { Fields } from '../fields/fields.js';
import { composeFields } from '../fields/compose.js';
import { remake } from '../subclassing.js';

type Class<Value> = new (text: string) => Value;

/** The fields that the next value of `Sub` takes, whatever its constructor hands to `super`. */
let pending: { Sub: unknown; fields: Fields } | undefined;

export function takePending(Sub: unknown): Fields | undefined {
  if (pending === undefined || pending.Sub !== Sub) return undefined;
  const { fields } = pending;
  pending = undefined;
  return fields;
}

/** A value of a subclass with just these fields. `make` gets their text, so a constructor can check that too. */
export function construct<Value>(
  Sub: Class<Value>,
  fields: Fields,
  make = (text: string) => new Sub(text),
): Value {
  const outer = pending;
  pending = { Sub, fields };
  try {
    return make(composeFields(fields));
  } finally {
    pending = outer;
  }
}

function isAlike(a: unknown, b: unknown): boolean {
  try {
    return a === b || JSON.stringify(a) === JSON.stringify(b);
  } catch {
    return false;
  }
}

/** `from` with other fields. Its public fields carry over, but for those that its constructor works out from the URI. */
export function changedSubclass<Value extends Fields>(
  from: Value,
  fields: Fields,
  Base: Class<object>,
): Value {
  const make = (isNew: boolean): Value => construct(from.constructor as Class<Value>, isNew ? fields : from);
  const changed = remake(from, Base, make);
  let twin: Value | undefined;
  for (const key of Reflect.ownKeys(from) as (keyof Value)[]) {
    if (key in fields || changed[key] === from[key]) continue;
    // The twin shows what the constructor makes of the old URI alone.
    twin ??= make(false);
    const followsUri = isAlike(twin[key], from[key]) && !isAlike(twin[key], changed[key]);
    // On a frozen value this throws, unless there is nothing to carry over.
    if (!followsUri && !(Object.isFrozen(changed) && isAlike(changed[key], from[key])))
      changed[key] = from[key];
  }
  return changed;
}
