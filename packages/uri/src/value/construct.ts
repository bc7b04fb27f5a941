// Only a subclass's constructor can give a value its `#private` fields, so a change has to run it again.
import { composeFields } from '../fields/compose.js';
import { type Fields, sameFields } from '../fields/fields.js';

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

/** What the `recreate` of `old` makes for `next`, if it has such a hook. */
export function recreated<Value extends Fields>(old: Value, next: Value): Value | undefined {
  const { constructor: Sub, recreate } = old as { constructor: unknown; recreate?: unknown };
  // A method of that name may have another purpose, and may itself make a change.
  if (typeof recreate !== 'function' || runs.some((run) => run.old === old)) return undefined;
  const made = during({ Sub, fields: next, old }, recreate.bind(old) as (text: string) => Value | null);
  return made && sameFields(made, next) ? made : undefined;
}
