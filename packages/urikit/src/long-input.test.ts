// A process that has compiled many patterns makes V8 stop optimizing new ones, and a pattern that needs no stack
// when optimized may then run out of it. The flag brings that state about at once.
import { execFileSync } from 'node:child_process';
import { beforeAll, expect, test } from '@jest/globals';

const CALLS = [
  "new Uri(long('a'))",
  "new Uri(`${long('a')}:b`)",
  "new Uri(`http://h:${long('0')}`)",
  "new Iri(`http://h/${long('a')}`).normalize()",
  "isUri(`http://[v1.${long('a')}]`)",
  "percentDecode(long('%ff'))",
  "Query.parse(`${long('a')}[b]=1`).toObject({ nested: true })",
  "sanitizeUri(`example.com/${long('a')}`)",
  "sanitizeUri(`${long('a')}:b@example.com/`)",
  "UriFormatter.redact(`x:y://a:${long('a')}@h?k=${long('a')}`)",
  "UriFormatter.redact(`${long('a')}/b@h;pwd='${long('a')}`)",
  "UriFormatter.redact(`redis://${long('a')} --token ${long('a')} <pwd>${long('a')}`)",
  "UriFormatter.redact(`%${long('25')}3A`)",
  "UriResolver.resolveWithin('http://h/', long('a'))",
  "UriNormalizer.canonicalize(`http://h/?utm_${long('a')}`)",
  "sanitizeUri(`git@h:${long('a')}`)",
  "MailtoUri.build({ to: `${long('a')}@h` })",
  "new MailtoUri(`mailto:%22${long('a')}%22@h`)",
  "new ConnectionString(`db://a:${long('a')}@h/a?k=v`)",
  "new UriTemplate('/{a}').match(`/${long('a')}`)",
  "new Finder().findAll(`http://h:${long('0')}`)",
  "new SchemelessFinder().findAll(`example.com:${long('0')}`)",
];

let outcomes;
beforeAll(() => {
  const program = `
    Object.assign(globalThis, require('urikit'), require('urikit/schemes'));
    const long = (unit) => unit.repeat(2 ** 23);
    ${CALLS.map((call) => `try { ${call}; console.log('ok'); } catch (error) { console.log(error.name); }`).join('\n')}`;
  outcomes = execFileSync(process.execPath, ['--no-regexp-optimization', '--eval', program], {
    cwd: new URL('../../../', import.meta.url),
    encoding: 'utf8',
  }).split('\n');
}, 120_000);

test.each(CALLS)('8 million characters do not overflow the stack in %s', (call) => {
  expect(outcomes[CALLS.indexOf(call)]).toBe('ok');
});
