import assert from 'node:assert/strict';
import { TemplateError, uri, UriTemplate } from '@urikit/uri';
import fc from 'fast-check';
import { accepted, invariant, madeOf, type Target, wellFormed } from '../target.js';

// prettier-ignore
const TEMPLATE = madeOf([
  '{a}', '{+a}', '{#b}', '{.a,b}', '{/a*}', '{;b*}', '{?a,b*}', '{&a:2}', '{__proto__}', '{toString}', '{a', '{', '}', ',b}',
  ':1}', '/', '/', '.', '?', '%41', 'é', 'x', 'http://h',
], 5);
const TEXT = madeOf(
  ['a', '.', '..', '/', '?', '#', '&', '=', '+', ',', '@', ':', '%', '%2e', ' ', 'é', '😀'],
  3,
);
const VALUE = fc.oneof(
  { arbitrary: TEXT, weight: 3 },
  fc.constantFrom(null, 0, true, NaN),
  fc.array(fc.option(TEXT), { maxLength: 3 }),
  fc.dictionary(TEXT, fc.option(TEXT), { maxKeys: 3 }),
);

export const templateTarget: Target = {
  'a refusal points into the template': invariant(TEMPLATE, (text) => {
    try {
      new UriTemplate(text);
    } catch (error) {
      assert.ok(error instanceof TemplateError && error.offset !== undefined && error.offset < text.length);
    }
  }),
  'an expansion holds only URI characters': invariant(fc.tuple(TEMPLATE, VALUE, VALUE), ([text, a, b]) => {
    const template = accepted(() => new UriTemplate(text));
    assert.match(
      accepted(() => template.expand({ a, b })),
      /^(?:[\w.~!$&'()*+,;=:@/?#[\]-]|%[\dA-Fa-f]{2})*$/,
    );
    accepted(() => template.toUri({ a, b }));
  }),
  'values come back as data': invariant(fc.tuple(TEXT, TEXT), ([a, b]) => {
    const made = [
      accepted(() => new UriTemplate('//h/x/{a}{?b}').toUri({ a, b })),
      accepted(() => uri`//h/x/${a}?b=${b}`),
    ];
    for (const each of made) {
      assert.deepEqual(
        [each.host, each.getPathSegments(), [...each.getQueryParams()], each.fragment],
        ['h', ['x', wellFormed(a)], [['b', wellFormed(b)]], undefined],
      );
    }
  }),
};
