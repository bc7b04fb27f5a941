import { expect, test } from '@jest/globals';
import { PodExtractor } from './index.js';
import { codeOf } from '../../../uri/src/testing/errors.js';

const POD = `my $x = 'http://code';

=head1 HTTP://Head:80

See L<the
site|http://linkE<sol>a.>, L<Some::Module>, L<www.example.com>
and <URL:ftp://text>.

  get E<gt> http://verbatim

=cut
# http://code
`;

test.each([
  [{}, 'HTTP://Head:80 http://link/a. ftp://text http://verbatim'],
  [{ command: false, verbatim: false }, 'http://link/a. ftp://text'],
  [{ textblock: false, useCanonical: true }, 'http://head/ http://verbatim/'],
  [{ linksOnly: true, schemeless: true }, 'http://link/a. www.example.com'],
  [{ schemes: ['FTP'], stripBrackets: false }, '<URL:ftp://text>'],
  [{ excludeSchemes: ['http'] }, 'ftp://text'],
  [{ stopUris: [/Head/g, 'l.nk', '^ftp'] }, 'http://verbatim'],
  [
    {
      stopUris: ['head'],
      useCanonical: true,
      stopCallback: (uri, text, self) => self instanceof PodExtractor && text.endsWith('.'),
    },
    'ftp://text/ http://verbatim/',
  ],
])('with %j', (options, want) => {
  expect(new PodExtractor(options).uris(POD).join(' ')).toBe(want);
});

test.each(['\n', '\r\n', '\r'])(
  'details have the place and the paragraph, with %j between lines',
  (lineEnd) => {
    const details = new PodExtractor().details(POD.replaceAll('\n', lineEnd));
    expect(details.get('ftp://text')).toMatchObject([
      {
        text: 'ftp://text',
        originalText: '<URL:ftp://text>',
        line: 7,
        column: 10,
        kind: 'text',
        paragraph: { kind: 'textblock', line: 5 },
      },
    ]);
    expect(details.get('http://link/a.')).toMatchObject([{ line: 6, column: 6, kind: 'link' }]);
  },
);

test.each([
  ["C<http://a>'s B<I<http://b>>", ['http://a', 'http://b']],
  ['L<< a > b | http://a/?x=E<62> >> C<<< http://b >>>', ['http://a/?x=>', 'http://b']],
  ['E<lt>http://a/E<eacute>E<0x41>Z<>E<0102>E<gt>', ['http://a/éAB']],
  ['L<http://a|http://b> L<perlfunc/"open"> L<unclosed http://c', ['http://b', 'http://c']],
])('formatting codes: %s', (paragraph, want) => {
  expect(new PodExtractor().uris(`=pod\n\n${paragraph}`)).toEqual(want);
});

test('=for stop_uris holds from there on, in that document alone', () => {
  const extractor = new PodExtractor();
  const pod = '=pod\n\nhttp://a1\n\n=for stop_uris a\\d\n(b (c+)+$\n\nhttp://a2 http://h/(b) http://cc';
  expect([extractor.uris(pod), extractor.uris(pod)]).toEqual(Array(2).fill(['http://a1', 'http://cc']));
});

test('a flag must be true or false', () => {
  expect(codeOf(() => new PodExtractor({ linksOnly: 1 }))).toBe('invalid-argument');
});
