import { PROPERTIES } from '../properties.js';
import { checkAll, type Suite, wptCases } from '../suite.js';

/** Only the inputs are used: the file's expected values are the WHATWG parser's, not RFC 3986's. */
export const propertySuites = Object.entries(PROPERTIES).map(([name, property]): Suite => ({
  name: `wpt/urltestdata.json: ${name}`,
  floor: 891,
  run: (read) =>
    checkAll(
      wptCases<{ input: string; base: string | null }>(read('wpt/urltestdata.json')).map(
        ({ input, base }) => ({ input, base }),
      ),
      ({ input, base }) => property(input, base ?? 'http://example.org/foo/bar'),
    ),
}));
