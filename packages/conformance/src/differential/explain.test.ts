import { expect, test } from '@jest/globals';
import { explain } from './explain.js';
import { BOUNDARY_RULES } from './link-rules.js';

test.each([
  ['http://h/a', ['balanced-brackets', 'trailing-punctuation']],
  ['http://h/', null],
  ['http://h/a.)', null],
  [undefined, null],
])('the boundary rules explain only the right end: %s', (text, want) => {
  const pair = {
    input: ['(http://h/a.)b'],
    ours: text === undefined ? [] : [{ start: 1, text }],
    theirs: [{ start: 1, text: 'http://h/a.)b' }],
  };
  expect(explain(pair, BOUNDARY_RULES)).toEqual(want);
});
