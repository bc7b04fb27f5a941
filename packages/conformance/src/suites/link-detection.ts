import { SchemelessFinder } from '@urikit/find';
import { differs, type Suite } from '../suite.js';
import { compareLinkifiers } from './linkifiers.js';

export const linkDetectionSuite: Suite = {
  name: 'unicode/LinkDetectionTest.txt',
  floor: 344,
  run: (read) =>
    compareLinkifiers(
      read('unicode/LinkDetectionTest.txt')
        .split('\n')
        .filter((line) => line.trim() !== '' && !line.startsWith('#')),
      new SchemelessFinder({ userInfo: false }),
      (line, linkifier) => {
        const text = line.replace(/[⸠⸡]/g, '');
        const marked = linkifier(text).reduceRight(
          (rest, { start, end }) => `${rest.slice(0, start)}⸠${rest.slice(start, end)}⸡${rest.slice(end)}`,
          text,
        );
        return differs(marked, line);
      },
    ),
};
