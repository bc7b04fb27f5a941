import { inspect } from 'node:util';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { Uri } from '../index.js';
import { plainText } from '../testing/arbitraries.js';
import { codeOf } from '../testing/errors.js';
import { ConnectionString } from './index.js';

test.each([
  [
    'mongodb://jo:p%40ss@a:1,[::1]:2,b/app?tag=x:1&tag=y&w=1',
    {
      scheme: 'mongodb',
      user: 'jo',
      password: 'p@ss',
      hosts: [{ host: 'a', port: 1 }, { host: '[::1]', port: 2 }, { host: 'b' }],
      database: 'app',
      options: { tag: ['x:1', 'y'], w: '1' },
    },
  ],
  ['postgres:///app?host=/run/pg', { hosts: [], options: { host: '/run/pg' } }],
  ['postgres://%2FUsers%2FJo:5433/app', { hosts: [{ host: '/Users/Jo', port: 5433 }] }],
  ['redis://:pw@h/0', { user: undefined, password: 'pw', database: '0' }],
  ['mongodb+srv://h/?w=1', { database: undefined }],
  ['amqp://h/%2F', { database: '/' }],
  ['sqlite:////var/a.db', { database: '/var/a.db' }],
  ['oracle+cx_oracle://h/db', { scheme: 'oracle+cx_oracle' }],
  ['jdbc:mysql:replication://a,b/db', { scheme: 'jdbc:mysql:replication' }],
  ['r2dbc:pool:postgresql://h/db', { scheme: 'r2dbc:pool:postgresql' }],
])('reads %s, and builds it again', (text, fields) => {
  const view = new ConnectionString(text);
  expect(view).toMatchObject(fields);
  expect([view, view.hosts, view.options].every(Object.isFrozen)).toBe(true);
  expect(JSON.stringify(ConnectionString.build({ ...view }))).toBe(`"${text}"`);
});

test.each([
  [' DB://me@srv:a@b@H/x\n', { scheme: 'db', user: 'me@srv', password: 'a@b', hosts: [{ host: 'h' }] }],
  ['db://h:1/?app=@a@&sum=1+1&flag', { options: { app: '@a@', sum: '1+1', flag: '' } }],
  [new Uri('db://h:1/x'), { hosts: [{ host: 'h', port: 1 }] }],
])('reads %j', (input, fields) => {
  expect(new ConnectionString(input)).toMatchObject(fields);
});

test.each([
  'host=h password=zebra',
  'jo:zebra@h://a',
  'db://jo:zebra',
  'db://jo:1#zebra@h',
  'db://jo:1/zebra@h',
  'db://jo:1?a=zebra@h',
  'db://jo:a@b?c=zebra@h/db',
  'db://jo:zebra%ab@h',
  'db://jo:zebra@a,,b',
  'db://jo:zebra@h:65536',
  'mysql://jo:zebra@tcp(h:3306)/db',
  'nats://a:1,nats://b:2',
  'jdbc:sqlserver://h:1433;password=zebra',
])('refuses %s without quoting it', (text) => {
  expect(codeOf(() => new ConnectionString(text))).toBe('invalid-part');
  expect(() => new ConnectionString(text)).not.toThrow(/zebra/);
});

test.each([
  [{ scheme: 'db://h' }, 'invalid-part'],
  [{ scheme: 'db', hosts: [{ host: 'a,b' }] }, 'invalid-part'],
  [{ scheme: 'db', hosts: [{ host: 'a', port: 1.5 }] }, 'invalid-part'],
  [{ scheme: 'db', host: 'a' }, 'invalid-argument'],
  [{ scheme: 'db', options: { a: NaN } }, 'invalid-argument'],
])('build refuses %j', (parts, code) => {
  expect(codeOf(() => ConnectionString.build(parts))).toBe(code);
});

test.each([[{ tls: true, w: 2, none: undefined }], [new URLSearchParams('tls=true&w=2')]])(
  'build writes the options %p',
  (options) => {
    expect(String(ConnectionString.build({ scheme: 'db', hosts: [{ host: '::1' }], options }))).toBe(
      'db://[::1]/?tls=true&w=2',
    );
  },
);

test('console.log shows no password', () => {
  expect(inspect(new ConnectionString('db://jo:zebra@a:1,b/app?password=zebra&w=1'))).toBe(
    'ConnectionString <db://jo:***@a:1,b/app?password=***&w=1>',
  );
});

test('it reads what it built', () => {
  const word = plainText.filter((text) => text !== '');
  const host = fc.oneof(
    fc.constantFrom('h', '[::1]', '10.0.0.1'),
    word.map((text) => `/${text}`),
  );
  const parts = fc.record({
    scheme: fc.constantFrom('postgres', 'amqp'),
    user: word,
    password: plainText,
    hosts: fc.array(fc.record({ host, port: fc.nat(65_535) }), { maxLength: 3 }),
    database: word,
    options: fc.dictionary(word, plainText, { maxKeys: 3 }),
  });
  fc.assert(
    fc.property(parts, (given) => {
      expect({ ...new ConnectionString(String(ConnectionString.build(given))) }).toEqual(given);
    }),
  );
});
