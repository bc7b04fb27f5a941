/** @jest-environment jsdom */
/* global test, expect */
const { linkify, percentDecode, Uri } = require('urikit');
const { MarkdownExtractor } = require('urikit/documents');
const { DataUri } = require('urikit/schemes');

test('the entries for browsers need no TextDecoder or TextEncoder', () => {
  expect(new Uri('https://Bücher.example/?q=%FF%C3%A9').getQueryValue('q')).toBe('\ufffdé');
  expect(percentDecode('%EF%BB%BF%E2%82 100%')).toBe('\ufeff\ufffd 100%');
  expect(linkify('see example.com')).toBe('see <a href="http://example.com">example.com</a>');
  expect(new MarkdownExtractor().uris('[a](é)')).toEqual(['%C3%A9']);
  expect(DataUri.build({ data: 'é', base64: true }).text()).toBe('é');
});
