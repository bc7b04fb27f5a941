import { Uri } from '@urikit/uri';
import { checkAll, differs, type Suite, wptCases } from '../suite.js';

function idnaSuite(file: string, floor: number): Suite {
  return {
    name: file,
    floor,
    run: (read) =>
      checkAll(
        wptCases<{ input: string; output: string | null }>(read(file)).filter(({ input }) => input !== ''),
        ({ input, output }) => differs(Uri.parse(`https://${input}/x`)?.host ?? null, output),
      ),
  };
}

export const idnaSuites = [idnaSuite('wpt/IdnaTestV2.json', 2670), idnaSuite('wpt/toascii.json', 87)];
