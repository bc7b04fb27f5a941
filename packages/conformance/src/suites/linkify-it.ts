import { SchemelessFinder } from '@urikit/find';
import { differs, type Read, type Suite } from '../suite.js';
import { compareLinkifiers } from './linkifiers.js';

/** The inputs on which urikit differs on purpose, and why. */
const DIFFERENCES: Readonly<Record<string, string>> = {
  '//localhost': 'Without a scheme a host needs a real top-level domain; this reads as a comment in code.',
  '//test.123': 'The same: `123` is no top-level domain.',
  'test."foo".bar@gmail.co.uk!': 'UTS #58 links no local part with quotes.',
  '➡.ws/䨹': 'Without a scheme, a symbol before a host is far more often a pointer than a label.',
  '_http://example.com': 'Text glued before a scheme does not hide it.',
  'http://example.com_': "The `_` is Markdown's, and the host before it is whole.",
};

function linesOf(read: Read, file: string): string[] {
  return read(`linkify-it/${file}`)
    .split('\n')
    .map((line) => line.replace(/^%.*/, ''));
}

function casesIn(read: Read): { input: string; want: string | undefined }[] {
  const links = linesOf(read, 'links.txt')
    .join('\n')
    .split(/\n\s*\n/)
    .map((block) => block.trim().split('\n'))
    .filter(([input]) => input !== '');
  const others = linesOf(read, 'not_links.txt').filter((line) => line.trim() !== '');
  return [
    ...links.map(([input = '', want = input]) => ({ input, want })),
    ...others.map((input) => ({ input, want: undefined })),
  ];
}

export const linkifyItSuite: Suite = {
  name: 'linkify-it',
  floor: 155 - Object.keys(DIFFERENCES).length,
  exceptions: {
    count: Object.keys(DIFFERENCES).length,
    cover: (failure) =>
      Object.keys(DIFFERENCES).some((input) =>
        failure.startsWith(`{"input":${JSON.stringify(input).slice(0, -1)}`),
      ),
  },
  run: (read) =>
    compareLinkifiers(casesIn(read), new SchemelessFinder(), ({ input, want }, linkifier) => {
      const [first] = linkifier(input);
      return differs(first && input.slice(first.start, first.end), want);
    }),
};
