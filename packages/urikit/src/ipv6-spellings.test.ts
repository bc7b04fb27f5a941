import { describe, expect, test } from '@jest/globals';
import { FindRule, UriComparator, UriResolver } from 'urikit';
import { Client, CookieJar, HandlerStack, MockHandler } from 'urikit/client';
import { isSameSite } from 'urikit/domain';
import { requestUri, Response } from 'urikit/http';
import { uriSchema } from 'urikit/zod';

function isServed(headers, url, options) {
  const incoming = { method: 'GET', url, headers, rawHeaders: Object.entries(headers).flat(), socket: {} };
  try {
    return Boolean(requestUri(incoming, options));
  } catch (error) {
    if (error.status !== 400) throw error;
    return false;
  }
}

function jarOf(host, attributes = '') {
  const jar = new CookieJar();
  jar.setCookie(`a=1${attributes}`, `http://${host}/`);
  return jar;
}

const COMPARISONS = {
  isCrossOrigin: (a, b) => !UriComparator.isCrossOrigin(`http://${a}`, `http://${b}`),
  resolveWithin: (a, b) => UriResolver.resolveWithin(`http://${a}/`, `http://${b}/c`) !== null,
  isSameSite,
  uriSchema: (a, b) => uriSchema({ hosts: [a] }).safeParse(`http://${b}`).success,
  FindRule: (a, b) => FindRule.host(a).in(`see http://${b}/`).length === 1,
  allowedHosts: (a, b) => isServed({ host: b }, '/', { allowedHosts: [a] }),
  'Host and target': (a, b) => isServed({ host: a }, `http://${b}/`),
  'a cookie': (a, b) => jarOf(a).getCookieHeader(`http://${b}/`) === 'a=1',
  "a cookie's Domain": (a, b) => jarOf(a, `; Domain=${b}`).getCookieHeader(`http://${a}/`) === 'a=1',
  'clearing cookies'(a, b) {
    const jar = jarOf(a);
    jar.clear(b);
    return jar.toArray().length === 0;
  },
  async 'a redirect'(a, b) {
    const mock = new MockHandler([new Response(302, { Location: `http://${b}/` }), new Response(200)]);
    await new Client({ handler: HandlerStack.create(mock) }).get(`http://${a}/`, { auth: ['jo', 'pw'] });
    return mock.getLastRequest().hasHeader('Authorization');
  },
};

describe.each(Object.entries(COMPARISONS))('%s', (_, isSame) => {
  test.each([
    ['[::1]', '[0:0:0:0:0:0:0:1]', true],
    ['[2001:0DB8::0:1]', '[2001:db8::1]', true],
    ['[::ffff:192.0.2.1]', '[::ffff:c000:201]', true],
    ['[::1]', '[1::]', false],
  ])('%s and %s are one host: %s', async (a, b, want) => {
    expect([await isSame(a, b), await isSame(b, a)]).toEqual([want, want]);
  });
});
