// Model-written, model-labelled texts after public bug reports. `want` lists the text of each match.
import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { Finder, SchemelessFinder } from './index.js';

const cases = readFileSync(new URL('testing/cases.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

const FINDERS = { schemed: new Finder(), schemeless: new SchemelessFinder() };

test.each(cases)('$kind: $text', ({ mode, text, want }) => {
  expect(FINDERS[mode].findAll(text).map((match) => match.text)).toEqual(want);
});
