// A change to an immutable value makes a new one, which must be of the user's subclass too. Only the subclass's
// constructor can give an object its `#private` fields, so it has to run again, without the arguments that it had.
import { InvalidArgumentError } from './errors.js';

type Class = abstract new (...args: never[]) => object;

/** The source of a subclass and of its parents, up to `Base`. JavaScript has no other way to show private fields. */
function sourcesOf(Sub: Class, Base: Class): string[] {
  return Sub === Base
    ? []
    : [Function.prototype.toString.call(Sub), ...sourcesOf(Object.getPrototypeOf(Sub) as Class, Base)];
}

/** A private field, as it is written or as a compiler writes it for an older JavaScript. */
const PRIVATE_FIELD = /\.#|rivate\w*[GS]et\w*\(/;

export function hasPrivateFields(Sub: Class, Base: Class): boolean {
  return sourcesOf(Sub, Base).some((source) => PRIVATE_FIELD.test(source));
}

/** Whether a constructor sets a private field from a parameter, other than those that it only hands to `super`. */
function keepsArgument(source: string): boolean {
  const [, parameters = '', body = ''] =
    /constructor\s*\(([^)]*)\)([^]*?)(?:\}\s*[\w#][\w ]*\([^()]*\)\s*\{|$)/.exec(source) ?? [];
  const handedOn = /super\(([\w\s,.]*)\)/.exec(body)?.[1]?.split(/\W+/) ?? [];
  const own = parameters.match(/[A-Za-z_]\w*/g)?.filter((name) => !handedOn.includes(name)) ?? [];
  return own.some((name) =>
    new RegExp(`(?:\\.#\\w+\\s*=|rivate\\w*Set\\w*\\()[^;]*(?<![\\w.#])${name}\\b`).test(body),
  );
}

function refusal(Sub: Class, reason: string): InvalidArgumentError {
  return new InvalidArgumentError(
    `A ${Sub.name} cannot be changed: its constructor ${reason}. Override recreate()`,
  );
}

/** Runs a subclass's constructor for a change. `make` does so for the new value, or else for the old one. */
export function remake<Value extends object>(
  old: Value,
  Base: Class,
  make: (isNew: boolean) => Value,
): Value {
  const Sub = old.constructor as Class;
  if (sourcesOf(Sub, Base).some(keepsArgument)) throw refusal(Sub, 'keeps an argument in a #private field');
  try {
    return make(true);
  } catch (error) {
    // If it takes the old value, then it has refused the new one, as is its right.
    try {
      make(false);
    } catch {
      throw refusal(Sub, 'needs its own arguments');
    }
    throw error;
  }
}
