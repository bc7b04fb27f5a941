import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { Uri, UriFormatter } from '../../index.js';

test.each([
  'postgres://jo:⟦2024#zebra⟧@db.example.com/app',
  'postgres://jo:⟦a/b?c@d e⟧@db/app',
  'mongodb://jo:⟦pw⟧@h1.example:27017,h2.example:27017/db',
  'smtp://jo@example.com:⟦pw⟧@mail',
  'tried redis://:⟦a⟧@one, http://api:80 and amqp://jo:⟦b⟧@two/v for jo@example.com',
  'https://jo:⟦pw⟧@medium.com/@jo',
  '//jo:⟦pw⟧@h',
  'jo:⟦pw⟧@tcp(db:3306)/app',
  'jdbc:oracle:thin:jo/⟦zebra⟧@db.example.com:1521/app',
  'sqlplus jo/⟦zebra⟧@db',
  'Driver={x};PWD=⟦{a;b=}}c}⟧;UID=jo',
  'Server=db;Password=⟦"a;b=""c"⟧;User Id=jo',
  'Password=⟦a b=c&d⟧;User Id=jo',
  "host=db password = ⟦'a\\' b=c'⟧ dbname=app",
  '{"user":"jo","clientSecret":"⟦a\\"b⟧","url":"https://h/?sig=⟦c⟧","n":1}',
  'Authorization: ⟦Bearer abc⟧\nHost: h',
  'GET /?accessKey=⟦a⟧&page=2&AccountKey=⟦b==⟧#top HTTP/1.1',
  '/go?next=https%3A%2F%2Fjo%3A⟦pw⟧%40h%2F%3Ftoken%3D⟦a%2526b⟧%26p%3D1&q=1',
  '/go?next=/a?token=⟦b⟧&q=1',
  'https://medium.com/@jo',
  'https://example.com:8443/users/jo@example.com',
  'http://api:8080/?to=jo%40example.com',
  'http://[::1]:80/a@b',
  'mailto:jo@example.com',
  'git@example.com:team/app.git',
  'img/logo@2x.png, exit code: 1, 100% \ud800',
  '',
])('masks what is marked in %j', (marked) => {
  expect(UriFormatter.redact(marked.replace(/[⟦⟧]/g, ''))).toBe(marked.replace(/⟦.*?⟧/g, '***'));
});

test('takes a value too', () => {
  expect(UriFormatter.redact(new Uri('https://jo:pw@h/?key=a'))).toBe('https://jo:***@h/?key=***');
});

test('a generated secret never survives', () => {
  const noise = fc.string({ unit: fc.constantFrom(...'ab1:/?#@&;%+ "\'{}\\,.'), maxLength: 6 });
  const carrier = fc.constantFrom(
    (secret) => `postgres://jo:x${secret}@db.example.com/app`,
    (secret) => `jdbc:oracle:thin:jo/${secret}@db:1521/app`,
    (secret) => `https://h/?a=1&accessKey=${encodeURIComponent(secret)}&b=2`,
    (secret) => `Server=db;Password=x${secret};User Id=jo`,
    (secret) => `Server=db;PWD={${secret.replaceAll('}', '}}')}};UID=jo`,
    (secret) => `host=db password='${secret.replace(/['\\]/g, '\\$&')}' user=jo`,
    (secret) => JSON.stringify({ password: secret }),
  );
  fc.assert(
    fc.property(carrier, noise, noise, fc.nat(5), (carry, before, after, layers) => {
      let text = carry(`${before}ZEBRA${after}`);
      for (let layer = 0; layer < layers; layer++) text = `/go?next=${encodeURIComponent(text)}`;
      expect(UriFormatter.redact(`failed: ${text} (retrying)`)).not.toContain('ZEBRA');
    }),
    { numRuns: 3000 },
  );
});
