import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { urifind } from './testing/run.js';

const cases = readFileSync(new URL('testing/cases.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

test.each(cases)('$kind', async ({ files, args, wantExit, wantStdout }) => {
  expect(await urifind(args, { files })).toMatchObject({
    status: wantExit,
    ...(wantStdout && { lines: wantStdout }),
  });
});
