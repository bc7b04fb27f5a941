import { expect, test } from '@jest/globals';
import { faultsOf } from './suite.js';

const suite = { floor: 8, exceptions: { count: 2, cover: (failure) => failure.startsWith('meant') } };

test.each([
  [['meant 1', 'meant 2'], []],
  [['meant 1'], ['1 of the listed exceptions now pass; take them off the list']],
  [
    ['meant 1', 'meant 2', 'other'],
    ['at least 8 must pass', 'other'],
  ],
])('the failures %j give the faults %j', (failures, faults) => {
  expect(faultsOf(suite, { total: 10, failures })).toEqual(faults);
});
