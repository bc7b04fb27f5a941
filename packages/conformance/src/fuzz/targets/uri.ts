import assert from 'node:assert/strict';
import { Iri, isUriReference, Query, sanitizeUri, Uri } from '@urikit/uri';
import fc from 'fast-check';
import { NEIGHBOUR, REFERENCE } from '../../differential/generate.js';
import { PROPERTIES } from '../../properties.js';
import { accepted, invariant, madeOf, type Target, wellFormed } from '../target.js';

// prettier-ignore
const NOISE = madeOf([
  'http:', 'HTTPS://', 'file:', 'x:', '//', '/', '/', '.', '..', '?', '#', '@', ':', ':80', '[', ']', '[::1]', '[v1.a]', '\\',
  '%', '%2e', '%2F', '%41', '%C3%A9', '%E2%80%AE', '%00', 'a', 'B', '0x7f', '1', 'xn--', 'é', 'ß', '。', '／', '\u200d', '😀',
  '\ud83d', ' ', '\t', '&', '=', '+', ';',
], 10);
const TEXT = fc.oneof(
  NOISE,
  NOISE.map((text) => `http://${text}`),
  fc.tuple(REFERENCE, NOISE).map((parts) => parts.join('')),
);
const URI = TEXT.map((text) => Uri.parse(text)).filter((uri) => uri !== null);
const SETTERS = ['withScheme', 'withUserInfo', 'withHost', 'withPath', 'withQuery', 'withFragment'] as const;

export const uriTarget: Target = {
  ...Object.fromEntries(
    Object.entries(PROPERTIES).map(([name, property]) => [
      name,
      invariant(fc.tuple(TEXT, NEIGHBOUR), ([input, base]) => {
        assert.equal(property(input, base), undefined);
      }),
    ]),
  ),
  'a changed Uri parses back': invariant(
    fc.tuple(URI, fc.constantFrom(...SETTERS), NOISE),
    ([uri, setter, text]) => {
      const changed = accepted(() => uri[setter](text));
      assert.ok(isUriReference(changed.toString()));
      assert.deepEqual(new Uri(changed.toString()), changed);
    },
  ),
  'an Iri parses back': invariant(TEXT, (text) => {
    const iri = accepted(() => new Iri(text));
    assert.deepEqual(new Iri(iri.toString()), iri);
    assert.ok(isUriReference(iri.toUri().toString()));
  }),
  'sanitizing twice changes nothing': invariant(TEXT, (text) => {
    const once = accepted(() => sanitizeUri(text));
    assert.equal(String(sanitizeUri(String(once))), String(once));
  }),
  'a query builds back from its pairs': invariant(NOISE, (text) => {
    const pairs = [...Query.parse(wellFormed(text))];
    assert.deepEqual([...Query.parse(Query.build(pairs))], pairs);
  }),
};
