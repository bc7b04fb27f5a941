import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { codeOf } from '../../../uri/src/testing/errors.js';
import {
  Header,
  Message,
  MimeType,
  Request,
  Response,
  ServerRequest,
  toFetch,
  UploadedFile,
  Utils,
} from '../index.js';

const request = new Request('GET', 'http://h:81/a?b#c', { 'X-Id': [' 1 ', 2] });

test('headers keep their case, match without it, and never change in place', () => {
  request.getHeader('x-id').push('3');
  expect(request.withAddedHeader('x-ID', 'a').getHeaders()).toEqual({
    Host: ['h:81'],
    'X-Id': ['1', '2', 'a'],
  });
  expect(request.withHeader('x-id', 'a').withoutHeader('HOST').getHeaders()).toEqual({ 'x-id': ['a'] });
  expect([
    request.getHeaderLine('X-ID'),
    request.hasHeader('constructor'),
    request.getRequestTarget(),
  ]).toEqual(['1, 2', false, '/a?b']);
});

test('Host follows the URI unless it is to be preserved', () => {
  const hosts = [
    request.withUri('https://g:443'),
    request.withUri('//g', true),
    request.withUri('/x'),
    new Request('GET', '/').withUri('//g', true),
  ];
  expect(hosts.map((each) => each.getHeaderLine('Host'))).toEqual(['g', 'h:81', 'h:81', 'g']);
});

test('a response has the standard reason unless it is given one', () => {
  const response = new Response(404, {}, null, '2', 'Gone fishing');
  expect(
    [response, response.withStatus(201), response.withStatus(599)].map((each) => each.getReasonPhrase()),
  ).toEqual(['Gone fishing', 'Created', '']);
});

test.each([
  ['invalid-method', () => request.withMethod('GET /')],
  ['invalid-target', () => request.withRequestTarget('/a b')],
  ['invalid-version', () => request.withProtocolVersion('1.1\r\n')],
  ['invalid-status', () => new Response(600)],
  ['invalid-reason', () => new Response().withStatus(200, 'a\nb')],
  ...['a\r', 'a\nb: c', '\0', '語', [], null].map((value) => [
    'invalid-header',
    () => request.withHeader('a', value),
  ]),
  ...['', 'a b', 'a:', 'a\n'].map((name) => ['invalid-header', () => new Response(200, { [name]: 'a' })]),
  ['invalid-message', () => Message.parseRequest('GET / HTTP/1.1\r\nHost: h')],
  ['invalid-message', () => Message.parseResponse('200 OK\r\n\r\n')],
  ['invalid-message', () => Message.parseMessage('GET /a\rb HTTP/1.1\r\nHost: h\r\n\r\n')],
  ['invalid-host', () => Message.parseRequest('GET / HTTP/1.1\r\nHost: a@b\r\n\r\n')],
  [
    'too-large',
    () => Message.parseMessage(`GET / HTTP/1.1\r\na: ${'b'.repeat(99)}\r\n\r\n`, { maxHeaderSize: 99 }),
  ],
])('case %# throws %s', (code, action) => {
  expect(codeOf(action)).toBe(code);
});

test('a server request keeps its data through every change', () => {
  const original = new ServerRequest('GET', '/', {}, null, '1.1', { a: 1 })
    .withAttribute('user', 7)
    .withCookieParams({ c: 'd' })
    .withQueryParams({ q: 'r' })
    .withParsedBody([1]);
  const changed = Utils.modifyRequest(original, {
    method: 'PUT',
    uri: 'http://h/a',
    query: 'b',
    setHeaders: { x: 'y' },
    removeHeaders: ['z'],
    version: '2',
  });
  expect([
    changed.getMethod(),
    String(changed.getUri()),
    changed.getHeaders(),
    changed.getProtocolVersion(),
  ]).toEqual(['PUT', 'http://h/a?b', { Host: ['h'], x: ['y'] }, '2']);
  expect([
    changed.getServerParams(),
    changed.getAttributes(),
    changed.getCookieParams(),
    changed.getQueryParams(),
    changed.getParsedBody(),
  ]).toEqual([{ a: 1 }, { user: 7 }, { c: 'd' }, { q: 'r' }, [1]]);
  expect([changed.withoutAttribute('user').getAttribute('user', 0), original.getMethod()]).toEqual([
    0,
    'GET',
  ]);
});

test('messages survive toString and parse', async () => {
  const headers = fc.array(
    fc.tuple(fc.constantFrom('a', 'Set-Cookie', '__proto__'), fc.stringMatching(/^[\t -~é]*$/)),
  );
  await fc.assert(
    fc.asyncProperty(
      headers,
      fc.string({ unit: 'grapheme' }),
      fc.uint8Array(),
      fc.constantFrom('/', '//x/y?', '/a%20b?c'),
      async (fields, text, bytes, path) => {
        const sent = new Request('MOVE', `http://h:81${path}`, fields, `\r\n\r\n${text}`);
        const got = Message.parseRequest(await Message.toString(sent));
        expect([got.getMethod(), got.getUri(), got.getHeaders(), await got.getBody().text()]).toEqual([
          'MOVE',
          sent.getUri(),
          sent.getHeaders(),
          `\r\n\r\n${text}`,
        ]);
        const reply = new Response(599, fields, bytes);
        const parsed = Message.parseResponse(await Message.toBytes(reply));
        expect([parsed.getStatusCode(), parsed.getHeaders(), await parsed.getBody().bytes()]).toEqual([
          599,
          reply.getHeaders(),
          bytes,
        ]);
      },
    ),
    { numRuns: 100 },
  );
});

test('parsing takes bare line feeds, folded lines and every form of target', () => {
  expect(Message.parseMessage('\nX\na: b\n c\nA: d\n\ne')).toEqual({
    startLine: 'X',
    headers: { a: ['b c', 'd'] },
    body: 'e',
  });
  for (const form of [String, Buffer.from])
    expect(Message.parseRequest(form('GET /é HTTP/1.1\n\n')).getUri().path).toBe('/%C3%A9');
  expect(Message.parseRequest('OPTIONS * HTTP/1.1\r\nHost: h\r\n\r\n').getRequestTarget()).toBe('*');
  expect([Message.parseRequestUri('/a', { Host: 'h:443' }), Message.parseRequestUri('//a', {})]).toEqual([
    'https://h/a',
    '/.//a',
  ]);
});

test.each([
  ['h:443', '', 'https://h'],
  ['h:443', 'Host: h\r\n', 'https://h'],
  ['h:80', 'Host: h:443\r\n', 'http://h'],
])('the port in CONNECT %s chooses the scheme, with %j', (target, headers, want) => {
  expect(String(Message.parseRequest(`CONNECT ${target} HTTP/1.1\r\n${headers}\r\n`).getUri())).toBe(want);
});

test('bodySummary cuts between characters and shows nothing unprintable', async () => {
  const summary = (body) => Message.bodySummary(new Response(200, {}, body), 4);
  expect(await Promise.all(['ab', 'abcé', '', '\x1b[2J', ['once']].map(summary))).toEqual([
    'ab',
    'abc (truncated...)',
    null,
    null,
    null,
  ]);
});

test('Set-Cookie stays a list through fetch and back', async () => {
  const cookies = ['a=1; Expires=Wed, 21 Oct 2026 07:28:00 GMT', 'b=2'];
  const back = Response.fromFetch(toFetch(new Response(201, { 'Set-Cookie': cookies }, ['a', 'b'])));
  expect([back.getStatusCode(), back.getHeader('set-cookie'), await back.getBody().text()]).toEqual([
    201,
    cookies,
    'ab',
  ]);
  expect(toFetch(new Response(204, {}, 'x')).body).toBeNull();
});

test('a request goes to fetch and back', async () => {
  const sent = new Request(
    'POST',
    'https://jo:pw@h/a?b=1',
    { 'content-type': 'application/json', cookie: 'c=%C3%A9; c=2' },
    '[1]',
  );
  const got = await ServerRequest.fromFetch(toFetch(sent));
  expect([
    String(got.getUri()),
    got.getHeaderLine('authorization'),
    got.getQueryParams(),
    got.getCookieParams(),
    got.getParsedBody(),
  ]).toEqual(['https://h/a?b=1', 'Basic am86cHc=', { b: '1' }, { c: 'é' }, [1]]);
  await expect(ServerRequest.fromFetch(toFetch(sent), { allowedHosts: ['g'] })).rejects.toMatchObject({
    status: 400,
  });
});

test('an upload moves once, and a failed move leaves nothing', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'upload-'));
  const upload = new UploadedFile(Utils.streamFor('a'), 1, 0, '../x');
  await expect(
    new UploadedFile(Utils.streamFor(['a'], { size: 2 }), 2).moveTo(join(folder, 'b')),
  ).rejects.toMatchObject({ code: 'io' });
  await upload.moveTo(join(folder, 'a'));
  expect([
    readdirSync(folder),
    readFileSync(join(folder, 'a'), 'utf8'),
    codeOf(() => upload.getStream()),
  ]).toEqual([['a'], 'a', 'closed']);
  rmSync(folder, { recursive: true });
});

test('Header, MimeType and caselessRemove', () => {
  expect(Header.parse(['<a,b;c=d>; rel="x, \\"y\\"", e;q=1', 'f'])).toEqual([
    { 0: '<a,b;c=d>', rel: 'x, "y"' },
    { 0: 'e', q: '1' },
    { 0: 'f' },
  ]);
  expect(Header.normalize('a, "b,c",,d')).toEqual(['a', '"b,c"', 'd']);
  expect([
    MimeType.fromFilename('a.b.PNG'),
    MimeType.fromFilename('png'),
    MimeType.fromExtension('constructor'),
  ]).toEqual(['image/png', null, null]);
  expect(Utils.caselessRemove(['A'], { a: 1, b: 2 })).toEqual({ b: 2 });
});

test.each([
  ['a name that is added', () => request.withAddedHeader('A\r\nB', '1'), 'invalid-header'],
  ['the port of Host', () => Message.parseRequest('GET / HTTP/1.1\r\nHost: a:65536\r\n\r\n'), 'invalid-host'],
  [
    'a second Host',
    () => Message.parseRequest('GET / HTTP/1.1\r\nHost: a\r\nHost: b\r\n\r\n'),
    'invalid-message',
  ],
])('%s is checked', (_, action, code) => {
  expect(codeOf(action)).toBe(code);
});

test('a logged header tells no secret and cannot drive the terminal', () => {
  expect(inspect(new Response(200, { Server: 'a\x9b2J', 'X-Key': 'secret' }))).toContain(
    'Server: a?2J\n  X-Key: ***',
  );
});
