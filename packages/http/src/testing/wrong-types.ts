import { UrikitError } from '@urikit/uri';

const WRONG = [undefined, null, 1, true, 1n, Symbol('a'), {}, { a: () => {} }, [1], [[]], [null], () => {}];

/** Puts values of every type in the place of each argument, and lists the errors that are not urikit's own. */
export async function foreignErrors(call, args) {
  const foreign = new Set();
  for (const index of args.keys()) {
    for (const wrong of WRONG) {
      try {
        await call(...args.with(index, wrong));
      } catch (error) {
        if (!(error instanceof UrikitError)) foreign.add(`${index}: ${error}`);
      }
    }
  }
  return [...foreign];
}
