import { UrikitError } from '@urikit/uri';
import fc from 'fast-check';

/** Invariants by name. Each throws on an input that breaks it. */
export type Target = Readonly<Record<string, fc.IRawProperty<unknown[]>>>;

export function invariant<Input>(
  input: fc.Arbitrary<Input>,
  check: (input: Input) => void | Promise<void>,
): fc.IRawProperty<unknown[]> {
  return fc.asyncProperty(input, async (value) => check(value));
}

/** Mostly the syntax's own pieces, which reach far deeper than random characters, and now and then any code unit. */
export function madeOf(pieces: readonly string[], maxLength: number): fc.Arbitrary<string> {
  const anyUnit = fc.oneof(fc.nat(0xff), fc.nat(0xffff)).map((code) => String.fromCharCode(code));
  const unit = fc.oneof({ arbitrary: fc.constantFrom(...pieces), weight: 15 }, anyUnit);
  return fc.array(unit, { maxLength, size: 'max' }).map((units) => units.join(''));
}

/** What UTF-8 can carry of a text: a lone surrogate becomes U+FFFD. */
export const wellFormed = (text: string): string => Buffer.from(text).toString();

/** Gives up on an input that `make` refuses with one of urikit's errors. Any other error is a finding. */
export function accepted<Value>(make: () => Value): Value {
  try {
    return make();
  } catch (error) {
    fc.pre(!(error instanceof UrikitError));
    throw error;
  }
}
