import { UrikitError } from '@urikit/uri';
import { messageOf } from './errors.js';

const CURE =
  'Give esbuild --format=cjs, or ' +
  `--banner:js="import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url ?? '/');".`;

/** Asked a second time, some bundlers hand out the half of the library that had loaded. */
const failures = new Map<string, UrikitError>();

/**
 * Loads a CommonJS library that requires Node's own modules. Bundled into an ES module, it has no `require` to do
 * that with, and only the program that made the bundle can supply one without setting a global.
 */
export function loadLibrary<Library>(name: string, load: () => Library, otherCure = ''): Library {
  const known = failures.get(name);
  if (known !== undefined) throw known;
  try {
    return load();
  } catch (cause) {
    if (!messageOf(cause).startsWith('Dynamic require of')) throw cause;
    const message = `The library ${name} needs require, which this bundle lacks. ${CURE} ${otherCure}`;
    const failure = new UrikitError('missing-require', message.trim(), { cause });
    failures.set(name, failure);
    throw failure;
  }
}
