import { describe, expect, test } from '@jest/globals';
import { Client, MockHandler } from 'urikit/client';
import { Response } from 'urikit/http';
import { DataUri } from 'urikit/schemes';
import { urifind } from '../../../cli/src/testing/run.js';

function answer(type, hex) {
  const handler = new MockHandler([new Response(200, { 'Content-Type': type }, Buffer.from(hex, 'hex'))]);
  return new Client({ handler }).get('http://h.test');
}

describe.each([
  ['windows-1252', '809394e9', '€“”é'],
  ['ISO-8859-1', '809394e9', '€“”é'],
  ['shift_jis', '93fa967b', '日本'],
  ['utf-8', 'e282ac', '€'],
])('%s', (charset, hex, text) => {
  test('in a response', async () => {
    expect(await (await answer(`text/plain; charset=${charset}`, hex)).text()).toBe(text);
    expect(await (await answer(`application/json;Charset="${charset}"`, `22${hex}22`)).json()).toBe(text);
  });

  test('in a data URI', () => {
    expect(
      DataUri.build({ data: Buffer.from(hex, 'hex'), mediaType: `text/plain;charset=${charset}` }).text(),
    ).toBe(text);
  });

  test('in a file', async () => {
    const input = Buffer.concat([
      Buffer.from(`<meta charset="${charset}"><a href="`),
      Buffer.from(`${hex}223e`, 'hex'),
    ]);
    expect((await urifind(['--format', 'html'], { input })).lines).toEqual([encodeURI(text)]);
  });
});

test.each([
  ['text/plain', 'efbbbfc3a9', 'é'],
  ['text/plain; charset=latin1', 'efbbbfc3a9', 'é'],
  ['text/plain', 'fffee900', 'é'],
  ['text/plain; charset=utf-16', 'feff00e9', 'é'],
  ['text/plain; charset=unheard-of', 'c3a9', 'é'],
  ['text/plain; note="; charset=latin1"', 'c3a9', 'é'],
  ['text/plain', 'efbbbfefbbbf', '\ufeff'],
])('a response of %s with the bytes %s reads %j', async (type, hex, text) => {
  expect(await (await answer(type, hex)).text()).toBe(text);
});
