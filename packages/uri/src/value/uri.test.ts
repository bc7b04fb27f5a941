import { inspect } from 'node:util';
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { Query, splitUri, Uri } from '../index.js';
import { plainText, uriText } from '../testing/arbitraries.js';
import { codeOf } from '../testing/errors.js';

const FULL = 'https://jo:p%40ss@example.com:8443/a/b?x=1#top';
const full = new Uri(FULL);

describe('the value', () => {
  test('has its parts as own, frozen fields', () => {
    expect({ ...full }).toEqual({
      scheme: 'https',
      userInfo: 'jo:p%40ss',
      host: 'example.com',
      port: 8443,
      path: '/a/b',
      query: 'x=1',
      fragment: 'top',
    });
    expect(() => (full.path = '/')).toThrow(/read only/);
  });

  test('tells empty from absent in fields, but not in getters', () => {
    expect(new Uri('?')).not.toEqual(new Uri(''));
    expect([new Uri('?').query, new Uri().query, new Uri().getQuery(), new Uri().getPort()]).toEqual([
      '',
      undefined,
      '',
      null,
    ]);
  });

  test('is made from a URL or a foreign PSR-7 URI', () => {
    expect(new Uri(new URL(FULL))).toEqual(full);
    expect(new Uri({ getScheme: () => 'https', toString: () => FULL })).toEqual(full);
  });

  test('goes out as JSON and as a URL', () => {
    expect(JSON.stringify([full])).toBe(`["${FULL}"]`);
    expect(full.toURL().href).toBe(FULL);
    expect(codeOf(() => new Uri('/a').toURL())).toBe('invalid-scheme');
    expect(codeOf(() => new Uri('http://[v1.x]').toURL())).toBe('invalid-host');
  });

  test('hides its password from console.log', () => {
    expect(inspect({ full })).toBe('{ full: Uri <https://jo:***@example.com:8443/a/b?x=1#top> }');
  });

  test('keeps its subclass through a change', () => {
    class ApiUri extends Uri {}
    expect(new ApiUri(FULL).withPath('/c')).toBeInstanceOf(ApiUri);
  });
});

test.each([
  [FULL, 'getAuthority', 'jo:p%40ss@example.com:8443'],
  [FULL, 'getUser', 'jo'],
  [FULL, 'getPassword', 'p%40ss'],
  ['//jo@h', 'getPassword', null],
  [FULL, 'getOrigin', 'https://example.com:8443'],
  ['file:///a', 'getOrigin', null],
  ['https://h', 'getEffectivePort', 443],
  ['s://h', 'getEffectivePort', null],
  ['https://h:443', 'isDefaultPort', true],
  ['https://h:80', 'isDefaultPort', false],
  ['/a%2Fb/c+d/', 'getPathSegments', ['a/b', 'c+d', '']],
  ['http://h', 'getPathSegments', []],
])('%s: %s', (text, method, want) => {
  expect(new Uri(text)[method]()).toEqual(want);
});

test.each([
  ['s:a', 'isAbsolute'],
  ['//h/a', 'isNetworkPathReference'],
  ['/a', 'isAbsolutePathReference'],
  ['?a', 'isRelativePathReference'],
])('%s is of just one kind', (text, kind) => {
  const kinds = [
    'isAbsolute',
    'isNetworkPathReference',
    'isAbsolutePathReference',
    'isRelativePathReference',
  ];
  expect(kinds.filter((each) => new Uri(text)[each]())).toEqual([kind]);
});

test.each([
  ['#a', undefined, true],
  ['?', undefined, false],
  ['b?q#a', 'http://h/a/b?q#z', true],
  ['//h:80/a', 'http://h/a', true],
  ['b', 'http://h/a/b?q', false],
])('%s as a same-document reference from %s', (text, base, want) => {
  expect(new Uri(text).isSameDocumentReference(base)).toBe(want);
});

describe('setters', () => {
  test.each([
    ['http://h:443', 'withScheme', ['HTTPS'], 'https://h'],
    ['http://h', 'withScheme', [''], '//h'],
    ['//%41', 'withScheme', ['http'], 'http://a'],
    ['//h', 'withUserInfo', ['a:b', 'c:d'], '//a%3Ab:c:d@h'],
    ['//a:b@h', 'withUserInfo', ['c'], '//c@h'],
    ['//a:b@h', 'withUserInfo', [''], '//h'],
    ['redis://h', 'withUserInfo', ['', 'pw'], 'redis://:pw@h'],
    ['https:', 'withHost', ['Bücher.example'], 'https://xn--bcher-kva.example'],
    ['a/b', 'withHost', ['::1'], '//[::1]/a/b'],
    ['s://u@h:1/a', 'withHost', [''], 's:/a'],
    ['file://h/a', 'withHost', [''], 'file:///a'],
    ['http://h:1', 'withPort', [null], 'http://h'],
    ['http://h', 'withPath', ['a'], 'http://h/a'],
    ['/?#', 'withQuery', [''], '/#'],
    ['/', 'withQuery', ['a=b c#'], '/?a=b%20c%23'],
    ['/', 'withQuery', [Query.parse('a[]=1')], '/?a%5B%5D=1'],
    ['/?#', 'withFragment', [''], '/?'],
    ['/a', 'with', [{ query: '', fragment: '' }], '/a?#'],
    [FULL, 'with', [{ password: null, port: undefined, query: null }], 'https://jo@example.com/a/b#top'],
    [FULL, 'with', [{ user: 'al' }], FULL.replace('jo', 'al')],
    [FULL, 'with', [{ authority: 'h:1', port: 2 }], 'https://h:2/a/b?x=1#top'],
    ['a', 'with', [{ path: '//b', host: 'h' }], '//h//b'],
    ['http://h/x', 'withPathSegments', [['a/b', '%2e', 7]], 'http://h/a%2Fb/%252e/7'],
    ['', 'withPathSegments', [['a:b']], 'a%3Ab'],
    ['/v2/', 'withAppendedSegments', ['a', ''], '/v2/a/'],
    ['/a%7e?q', 'withAppendedSegments', ['?#'], '/a%7e/%3F%23?q'],
    ['?a=1&b=%7e&a=2', 'withQueryValue', ['a', 'x y'], '?a=x%20y&b=%7e'],
    ['?a+b=1&&c', 'withQueryValue', ['a b', null], '?a%20b&&c'],
    ['', 'withQueryValue', ['a', [1, undefined, true, '']], '?a=1&a=true&a='],
    ['/?a=1', 'withQueryValue', ['a', undefined], '/'],
    ['?a=1&b=2', 'withQueryValues', [{ a: undefined, c: [3, 4] }], '?b=2&c=3&c=4'],
    ['?a=0', 'withQueryValues', [new URLSearchParams('a=1&a=2')], '?a=1&a=2'],
    ['?a&ab&%61=1&b', 'withoutQueryValue', ['a', 'b'], '?ab'],
  ])('%s: %s %j', (text, method, args, want) => {
    expect(new Uri(text)[method](...args).toString()).toBe(want);
  });

  test.each([
    ['http://h', 'withScheme', ['https:'], 'invalid-scheme'],
    ['urn:a:b', 'withScheme', [''], 'invalid-path'],
    ['file:///a', 'withScheme', ['http'], 'missing-host'],
    ['/a', 'withPort', [1], 'missing-host'],
    ['/a', 'withUserInfo', ['jo'], 'missing-host'],
    ['//h', 'withHost', ['h:80'], 'invalid-host'],
    ['//h//a', 'withHost', [''], 'invalid-path'],
    ['//h', 'withPort', [1.5], 'invalid-port'],
    ['//h', 'withPort', [NaN], 'invalid-port'],
    ['', 'withPath', ['a:b'], 'invalid-path'],
    ['', 'withPath', [undefined], 'invalid-type'],
    ['', 'with', [{ hostname: 'h' }], 'invalid-argument'],
    ['/a', 'withAppendedSegments', ['..'], 'invalid-segment'],
    ['/a', 'withAppendedSegments', [undefined], 'invalid-segment'],
    ['', 'withPathSegments', [['', 'a']], 'invalid-segment'],
    ['', 'withQueryValue', ['a', {}], 'invalid-value'],
    ['', 'withQueryValue', ['a', NaN], 'invalid-value'],
  ])('%s: %s %j throws', (text, method, args, code) => {
    expect(codeOf(() => new Uri(text)[method](...args))).toBe(code);
  });

  test.each([
    ['withScheme', 'HTTPS'],
    ['withHost', 'EXAMPLE.com'],
    ['withPort', 8443],
    ['withPath', 'a/b'],
    ['withQuery', 'x=1'],
    ['withFragment', 'top'],
    ['with', {}],
    ['withoutQueryValue', 'y'],
    ['withQueryValues', { x: 1 }],
  ])('%s(%j) changes nothing, so it gives the same instance', (method, value) => {
    expect(full[method](value)).toBe(full);
  });

  test('every change gives a URI that parses back, or a clear error', () => {
    const names = [
      'scheme',
      'authority',
      'userInfo',
      'user',
      'password',
      'host',
      'port',
      'path',
      'query',
      'fragment',
    ];
    fc.assert(
      fc.property(uriText, fc.constantFrom(...names), fc.option(plainText), (text, name, value) => {
        let changed;
        codeOf(() => (changed = new Uri(text).with({ [name]: value })));
        fc.pre(changed !== undefined);
        expect(new Uri(changed.toString())).toStrictEqual(changed);
      }),
    );
  });

  test('plain text comes back out of a segment and a query value', () => {
    fc.assert(
      fc.property(plainText, plainText, (key, value) => {
        fc.pre(value !== '.' && value !== '..');
        const uri = new Uri(full.withAppendedSegments(value).withQueryValue(key, value).toString());
        expect([uri.getPathSegments(), uri.getQueryValue(key)]).toEqual([['a', 'b', value], value]);
      }),
    );
  });

  test('the shortcut for one new pair agrees with the general edit', () => {
    fc.assert(
      fc.property(plainText, plainText, (query, key) => {
        const uri = full.withQuery(query);
        expect(uri.withQueryValue(key, 'v')).toEqual(uri.withQueryValue(key, ['v']));
      }),
    );
  });
});

test('fromParts takes fields, split components and the keys of parse_url', () => {
  expect(Uri.fromParts({ ...full })).toEqual(full);
  expect(Uri.fromParts(splitUri(FULL))).toEqual(full);
  expect(String(Uri.fromParts({ host: 'h', port: '81', user: 'jo', pass: 'p@ss', path: 'a' }))).toBe(
    '//jo:p%40ss@h:81/a',
  );
});

test.each([
  [['http', 'h', 'a', 'q', 'f'], 'http://h/a?q#f'],
  [['file', '', '/a', '', ''], 'file:///a'],
  [[null, null, '//a'], '/.//a'],
])('composeComponents%j', (components, want) => {
  expect(Uri.composeComponents(...components)).toBe(want);
});

test('what users of URL bring along works, or is refused', () => {
  expect(String(new Uri('/').withQuery(new URLSearchParams({ a: 'b &' })))).toBe('/?a=b+%26');
  expect(() => new Uri('a', 'http://h/')).toThrow(/UriResolver.resolve/);
  expect(() => Uri.parse('a', new URL('http://h/'))).toThrow(/UriResolver.resolve/);
  expect(['a', 'b'].map(Uri.parse).map(String)).toEqual(['a', 'b']);
});

test.each([
  ['with', { path: 1 }],
  ['with', { authority: 1 }],
  ['withScheme', null],
  ['withUserInfo', null],
  ['withHost', null],
  ['withPathSegments', 'ab'],
  ['withQuery', 1],
  ['withFragment', 1],
])('%s(%j) is the wrong type', (method, value) => {
  expect(codeOf(() => new Uri(FULL)[method](value))).toBe('invalid-type');
});

test.each(['.', '..'])('%j cannot be a segment', (segment) => {
  expect(codeOf(() => new Uri(FULL).withPathSegments([segment]))).toBe('invalid-segment');
});
