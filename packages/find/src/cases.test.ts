// Model-written, model-labelled texts after public bug reports. `want` lists the text of each match.
import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { Finder } from './index.js';

const cases = readFileSync(new URL('testing/cases.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

test.each(cases.filter(({ mode }) => mode === 'schemed'))('$kind: $text', ({ text, want }) => {
  expect(new Finder().findAll(text).map((match) => match.text)).toEqual(want);
});
