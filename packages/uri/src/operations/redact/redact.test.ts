import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { Uri, UriFormatter } from '../../index.js';

test.each([
  'postgres://jo:⟦2024#zebra⟧@db.example.com/app',
  'postgres://jo:⟦a/b?c@d e⟧@db/app',
  'mongodb://jo:⟦pw⟧@h1.example:27017,h2.example:27017/db',
  'via smtp://jo@example.com:⟦pw⟧@mail',
  'postgres://jo:⟦p@ss.word/x⟧@db.example.com/app',
  'postgres://jo:⟦//x⟧@db/app',
  'as c##jo/⟦a⟧@db',
  'first.last/⟦a⟧@db:1521/app',
  '[jörg:⟦a⟧@db]',
  ':⟦a⟧@cache:6379',
  'redis://:⟦2&b=c⟧@cache',
  'redis://⟦a⟧@cache:6379/0',
  'https://⟦ghp_16C7e42F292c6912E7710c8⟧@example.com/a.git',
  'curl -u jo:⟦a⟧ --token ⟦"b c"⟧ --url h <password>⟦d⟧</password>',
  'postgres://jo:⟦2024;a=b⟧@db.example/app',
  'postgres://jo:⟦2024;a=b⟧@db',
  'redis://jo:⟦1&a=b⟧@db.example',
  'https://jo:⟦2024;a=b⟧@example.com',
  'mysql://jo.smith:⟦2024;a=b⟧@db:3306',
  'mysql://jo:⟦2024/x?a=b⟧@db.example/app',
  'sqlserver://jo:⟦2024;a=b⟧@db:1433',
  'jdbc:sqlserver://db:1433;user=jo@corp;password=⟦a⟧;encrypt=true',
  'jdbc:teradata://db/USER=jo,PASSWORD=⟦a⟧,DATABASE=x',
  'mongodb://h/?authMechanismProperties=AWS_SESSION_TOKEN:⟦a⟧&w=1',
  '/a;jsessionid=⟦a⟧?x=1&amp;token=⟦b⟧&amp;y=2',
  '/?code_verifier=⟦a⟧&key%5B%5D=⟦b⟧&DBPASS=⟦c⟧&countryCode=DE&sortKey=a',
  '/?sid=⟦a⟧&connect.sid=⟦b⟧&sess=⟦c⟧&side=left',
  '{"pin":⟦12⟧,"user":"jo"}',
  'https://jo:⟦pw⟧@example.com?to=a@b.example',
  'https://jo:⟦pw⟧@registry:4873/@scope/a',
  '/?redirect_uri=http%3A%2F%2Fapi%3A80&hint=a%40b.example',
  '/?time=10:30&to=a@b.example',
  'http://api:8080/users/@me',
  'nginx:1.25@sha256:abcd',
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
  'http://[::1]:81/a@b',
  'http://[2001:db8::1]/a@b',
  'mailto:jo@example.com',
  'git@example.com:team/app.git',
  'img/logo@2x.png, exit code: 1, 100% \ud800',
  '',
])('masks what is marked in %j', (marked) => {
  expect(UriFormatter.redact(marked.replace(/[⟦⟧]/g, ''))).toBe(marked.replace(/⟦.*?⟧/g, '***'));
});

test('writes a single URI as Uri does', () => {
  expect(UriFormatter.redact('HTTPS://jo:pw@H:443/é\nb')).toBe('https://jo:***@h/%C3%A9%0Ab');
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

test.each([
  'https://hooks.slack.com/services/T01/B02/⟦⟧',
  'https://hooks.slack.com/services/T01/B02/⟦⟧/more',
  'POST https://hooks.slack.com/workflows/T01/A02/345/⟦⟧ failed',
  'https://hooks.slack.com/triggers/T01/345/⟦⟧?a=1',
  'https://discord.com/api/webhooks/123/⟦⟧/github',
  'https://canary.discordapp.com/api/v10/webhooks/123/⟦⟧?wait=true',
  'https://api.telegram.org/bot123:⟦⟧/sendMessage?chat_id=1',
  'GET /file/bot123%3A⟦⟧/a.png',
  '/a?to=https%3A%2F%2Fhooks.slack.com%2Fservices%2FT01%2FB02%2F⟦⟧&b=1',
  '/a?to=https%3A%2F%2Fapi.telegram.org%2Fbot123%3A⟦⟧%2FgetMe',
  String.raw`{"url": "https:\/\/discord.com\/api\/webhooks\/123\/⟦⟧"}`,
  '{"loginCode": "⟦⟧", "statusCode": 401, "code": 7}',
  'https://discord.com/api/webhooks/123',
  'https://example.com/services/T01/B02/open',
  'http://bot1:8080/a',
])('masks just the marked token: %s', (text) => {
  expect(UriFormatter.redact(text.replace('⟦⟧', 'Zebra_7-x'))).toBe(text.replace('⟦⟧', '***'));
});

test.each([
  'GET /a?SSN=⟦⟧&user[ssn]=⟦⟧&userSsn=⟦⟧&ssn[]=⟦⟧&token=⟦⟧&assn=1&ssn_kind=2',
  '/a?country_code=⟦⟧&to=%2Fb%3Fssn%3D⟦⟧',
  '{"ssn": "⟦⟧", "code": "⟦⟧"}',
  'run --ssn ⟦⟧ <ssn>⟦⟧</ssn>',
])('keys names more secrets: %s', (text) => {
  const keys = ['ssn', 'country_code', 'code', ''];
  expect(UriFormatter.redact(text.replaceAll('⟦⟧', 'zebra'), { keys })).toBe(text.replaceAll('⟦⟧', '***'));
});

test('redact ignores the index from map, and refuses keys that are no list of strings', () => {
  expect(['/?a=1', '/?pin=1'].map(UriFormatter.redact)).toEqual(['/?a=1', '/?pin=***']);
  expect(() => UriFormatter.redact('/', { keys: 'ssn' })).toThrow('keys must be an array');
  expect(() => UriFormatter.redact('/', { keys: [1] })).toThrow('A key must be a string');
});
