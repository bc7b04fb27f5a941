import { describe, expect, test } from '@jest/globals';
import * as browser from './idna-browser.js';
import * as node from './idna-node.js';

describe.each([
  ['Node', node],
  ['browsers', browser],
])('on %s', (_, { domainToAscii }) => {
  test.each([
    ['Faß.de', 'xn--fa-hia.de'],
    ['例え。テスト', 'xn--r8jz45g.xn--zckzah'],
    ['é.123', 'xn--9ca.123'],
    ['０x７f.1', '0x7f.1'],
    ['\u200d.example', null],
    ['\ufffd.example', null],
  ])('%s gives %s', (name, want) => {
    expect(domainToAscii(name)).toBe(want);
  });
});

test.each(['é@evil.example', 'é/x', 'é:1', 'é\tx', 'é%41'])(
  'the platform never sees the delimiter in %j',
  (name) => {
    expect(browser.domainToAscii(name)).toBeNull();
  },
);
