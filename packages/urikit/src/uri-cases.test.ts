// Model-written, model-labelled cases after public bug reports: `String(expr)` is `want`, or `expr` throws.
import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import * as main from './index.js';
import * as schemes from './schemes.js';

const api = { ...main, ...schemes };
const cases = readFileSync(new URL('testing/uri-cases.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));
const evaluate = (expr) => String(new Function(...Object.keys(api), `return ${expr}`)(...Object.values(api)));

test.each(cases)('$kind: $expr', ({ expr, want }) => {
  if (want.throws) expect(() => evaluate(expr)).toThrow(api.InvalidUriError);
  else expect(evaluate(expr)).toBe(want);
});
