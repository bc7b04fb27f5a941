import { expect, test } from '@jest/globals';
import { Uri } from '@urikit/uri';
import fc from 'fast-check';
import { linkifyHtml } from '../documents/index.js';
import { DelimitedFinder, escapeHtml, Finder, linkify, linkifyParts } from '../index.js';
import { proseWithLinks } from '../testing/arbitraries.js';

const link = { type: 'link', text: 'a.com', href: 'http://a.com', uri: new Uri('http://a.com') };

test.each([
  ['', {}, []],
  ['< file:///a a.com', {}, [{ type: 'text', text: '< file:///a ' }, link]],
  ['a.com', { maxTextLength: 3, className: '"' }, [{ ...link, text: 'a.…', className: '"' }]],
  ['a.com', { target: '_blank' }, [{ ...link, target: '_blank', rel: 'noopener noreferrer' }]],
])('%j with %j', (text, options, want) => {
  expect(linkifyParts(text, options)).toStrictEqual(want);
});

test('the parts join back to the text, and are what linkify writes', () => {
  const write = ({ text, href }) =>
    href ? `<a href="${escapeHtml(href)}">${escapeHtml(text)}</a>` : escapeHtml(text);
  fc.assert(
    fc.property(proseWithLinks, (text) => {
      const parts = linkifyParts(text);
      expect(parts.map((part) => part.text).join('')).toBe(text);
      expect(parts.map((part) => part.type).join()).not.toContain('text,text');
      expect(parts.map(write).join('').replaceAll('\r', '&#13;')).toBe(linkify(text));
    }),
  );
});

test.each([
  ['/users/jo', '/users/jo'],
  ['?tag=x', '?tag=x'],
  ['#x', '#x'],
  ['/\\other.example', '/%5Cother.example'],
  ['//other.example', undefined],
  ['javascript:x', undefined],
])('a finder that gives %s links to %s', (target, href) => {
  const mentions = (Base) =>
    new (class extends Base {
      schemelessUriRe = () => /@\w+/;
      toUri = () => new Uri(target);
    })();
  const finder = mentions(Finder);
  const html = href ? `<a href="${href}">@jo</a>` : '@jo';
  expect(linkify('@jo', { finder })).toBe(html);
  expect(linkifyHtml('@jo', { finder })).toBe(html);
  expect(linkifyParts('@jo', { finder })[0].href).toBe(href);
  expect(mentions(DelimitedFinder).find('@jo').text).toBe(html);
});
