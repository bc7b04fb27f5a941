import { expect, test } from '@jest/globals';
import { Client, MockHandler } from 'urikit/client';
import { Response } from 'urikit/http';
import { urifind } from '../../../cli/src/testing/run.js';
import { site } from '../../../client/src/testing/sites.js';

function delayFor(value) {
  const handler = new MockHandler([new Response(429, { 'Retry-After': value })]);
  const retry = { delay: 2, maxDelay: 2 ** 31 - 1, onRetry: ({ delay }) => Promise.reject(delay) };
  return new Client({ handler, retry }).get('http://h.test').catch((delay) => delay);
}

/** The three forms of RFC 9110 section 5.6.7. */
function formsOf(time) {
  const date = new Date(time);
  const [name, day, month, year, clock] = date.toUTCString().replace(',', '').split(' ');
  const longName = date.toLocaleDateString('en', { weekday: 'long', timeZone: 'UTC' });
  return [
    date.toUTCString(),
    `${longName}, ${day}-${month}-${year.slice(2)} ${clock} GMT`,
    `${name} ${month} ${day.replace(/^0/, ' ')} ${clock} ${year}`,
  ];
}

test('retry waits for the seconds, or until the date in any of its forms', async () => {
  const hours = async (time) =>
    (await Promise.all(formsOf(time).map(delayFor))).map((ms) => Math.round(ms / 3_600_000));
  expect(await delayFor('7')).toBe(7000);
  expect(await hours(Date.now() + 5 * 3_600_000)).toEqual([5, 5, 5]);
  expect(await Promise.all(formsOf(Date.UTC(1994, 10, 6)).map(delayFor))).toEqual([0, 0, 0]);
});

test.each(['soon', '-5', '1e3', '2999'.repeat(2) + 'x'])(
  'retry takes its own delay for %j',
  async (value) => {
    expect(Math.ceil(await delayFor(value))).toBe(2);
  },
);

// The server refuses until its time has come, which is later than the wait for a 429 that names none.
test.each([
  ['seconds', (time) => String(Math.ceil((time - Date.now()) / 1000))],
  ['a date', (time) => new Date(time + 999).toUTCString()],
])('--check comes back when Retry-After says, in %s', async (_, write) => {
  let opening;
  const { origin, seen } = await site((response) => {
    opening ??= Date.now() + 1500;
    response.writeHead(Date.now() < opening ? 429 : 200, { 'Retry-After': write(opening) }).end();
  });
  const { status } = await urifind(['--check', '--allow-private', 'a.txt'], {
    files: { 'a.txt': origin },
  });
  expect([status, seen.length]).toEqual([0, 2]);
});
