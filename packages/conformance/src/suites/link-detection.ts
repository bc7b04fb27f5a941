import { SchemelessFinder } from '@urikit/find';
import { differs, type Suite } from '../suite.js';
import { compareLinkifiers } from './linkifiers.js';

const FILE = 'unicode/LinkDetectionTest.txt';

function suiteFor(
  name: string,
  finder: SchemelessFinder,
  floor: number,
  exceptions?: Suite['exceptions'],
): Suite {
  return {
    name,
    floor,
    exceptions,
    run: (read) =>
      compareLinkifiers(
        read(FILE)
          .split('\n')
          .filter((line) => line.trim() !== '' && !line.startsWith('#')),
        finder,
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
}

/** UTS #58 links no URI with userinfo. By default urikit does, since logs and settings are full of them. */
const hasUserInfo = (failure: string): boolean => /⸠\w+:\/\/[^/⸡]*@/.test(failure);

export const linkDetectionSuites: readonly Suite[] = [
  suiteFor(FILE, new SchemelessFinder(), 340, { count: 4, cover: hasUserInfo }),
  suiteFor(`${FILE}, with userInfo: false`, new SchemelessFinder({ userInfo: false }), 344),
];
