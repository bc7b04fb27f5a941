import assert from 'node:assert/strict';
import { type Extractor, HtmlExtractor, MarkdownExtractor, PodExtractor } from '@urikit/find/documents';
import { Uri } from '@urikit/uri';
import fc from 'fast-check';
import { invariant, madeOf, type Target } from '../target.js';

const PROSE = [
  'http://a.example/',
  'http://b.example',
  'mailto:jo@c.example',
  'javascript:a',
  'x',
  '/',
  '.',
  '😀',
];
const SPACE = [' ', ' ', '\t', '\n', '\n\n', '\r\n', '\r'];
// prettier-ignore
const POD = madeOf([
  ...PROSE, ...SPACE, 'L<', 'L<<', 'L<< ', 'C<', 'B<<< ', 'X<', 'S<', '<', '<URL:', '>', '>', ' >>', '|', 'Z<>', 'E<', 'E<gt>', 'E<sol>',
  'E<0x68>', 'E<0>', 'E<09>', 'E<1e99>', 'E<constructor>', '\n\n=head1 ', '\n=cut\n', '\n=pod\n', '\n\n=for stop_uris ', '(', '*', '\\',
], 20).map((text) => `=pod\n\n${text}`);
// prettier-ignore
const MARKUP = madeOf([
  ...PROSE, ...SPACE, '<a href=', '<img srcset="', '<base href="', '</a>', '<code>', '<script>', '<!--', '-->', '<', '>', '"', '&amp;', '&#104;',
  '&', '[', '![', ']', '](', ')', ']: ', '`', '```', '*', '\\', '> ', '- ', '|', ', ',
], 20);

function invariantsOf(format: string, extractor: Extractor, document: fc.Arbitrary<string>): Target {
  return {
    [`${format}: links are valid, in order and in the document`]: invariant(document, (source) => {
      const lines = source.split(/\r\n?|\n/);
      let previous = { line: 1, column: 1 };
      for (const { uri, line, column } of extractor.extract(source)) {
        assert.deepEqual(new Uri(uri.toString()), uri);
        assert.notEqual(uri.scheme, 'javascript');
        assert.ok(line > previous.line || (line === previous.line && column >= previous.column));
        assert.ok(column <= (lines[line - 1]?.length ?? -1) + 1);
        previous = { line, column };
      }
    }),
    [`${format}: CRLF reads as LF`]: invariant(document, (source) => {
      const read = (lineEnd: string): unknown[] =>
        extractor
          .extract(source.replace(/\r\n?|\n/g, lineEnd))
          .map(({ uri, kind, line, column }) => [String(uri), kind, line, column]);
      assert.deepEqual(read('\r\n'), read('\n'));
    }),
  };
}

const pod = new PodExtractor();

export const documentsTarget: Target = {
  ...invariantsOf('POD', pod, POD),
  ...invariantsOf('Markdown', new MarkdownExtractor(), MARKUP),
  ...invariantsOf('HTML', new HtmlExtractor(), MARKUP),
  'POD: a link starts where it is said to': invariant(POD, (source) => {
    const lines = source.split(/\r\n?|\n/);
    for (const { text, line, column } of pod.extract(source)) {
      const rest = lines[line - 1]?.slice(column - 1) ?? '';
      assert.ok(rest.startsWith(text.charAt(0)) || rest.startsWith('E<'));
    }
  }),
  'POD: code after =cut adds no link': invariant(fc.tuple(POD, POD), ([source, code]) => {
    assert.deepEqual(pod.uris(`${source}\n\n=cut\n\n${code.replaceAll('=', '')}`), pod.uris(source));
  }),
};
