import { Uri } from '@urikit/uri';
import { askBoth, type Comparison, parsedAlike } from '../comparison.js';
import { type Rule, type Tally, tally } from '../explain.js';
import { ANY_REFERENCE } from '../generate.js';
import { type Answer, GUZZLE, type Original, PERL_URI } from '../original.js';
import { split } from '../rfc.js';

type PartsRule = Rule<readonly [text: string], Answer>;

const psr7Getters = (uri: Uri): Answer => [
  uri.getScheme(),
  uri.getUserInfo(),
  uri.getHost(),
  String(uri.getPort() ?? ''),
  uri.getPath(),
  uri.getQuery(),
  uri.getFragment(),
];

const genericParts = (uri: Uri): Answer => [
  uri.scheme ?? null,
  uri.host === undefined ? null : uri.getAuthority(),
  uri.path,
  uri.query ?? null,
  uri.fragment ?? null,
];

const PLUS_IN_SCHEME: PartsRule = {
  name: 'plus-in-scheme',
  amend({ theirs }) {
    const { scheme, userInfo, host = '', port, path } = split(theirs?.[4] ?? '');
    if (theirs?.[0] !== '' || !scheme?.includes('+')) return theirs;
    return [scheme, userInfo.slice(0, -1), host, port.slice(1), path, ...theirs.slice(5)];
  },
};

const QUERY_IN_PATH: PartsRule = {
  name: 'query-in-any-scheme',
  amend({ theirs }) {
    const [scheme = null, authority = null, whole, , fragment = null] = theirs ?? [];
    const { path, query } = split(`//h/${whole ?? ''}`);
    return query === '' ? theirs : [scheme, authority, path.slice(1), query.slice(1), fragment];
  },
};

export const compareComponents: Comparison = (inputs) => {
  const texts = [...inputs.urls, ...inputs.sample(ANY_REFERENCE)];
  const run = (original: Original, read: (uri: Uri) => Answer, rule: PartsRule): Tally => {
    const questions = parsedAlike(original, texts).map((text) => [text] as const);
    const pairs = askBoth(original, 'components', questions, {
      ours: ([text]) => read(new Uri(text)),
      theirs: (answer) => answer,
    });
    return tally(`components, ${original.name}`, pairs, [rule]);
  };
  return [run(GUZZLE, psr7Getters, PLUS_IN_SCHEME), run(PERL_URI, genericParts, QUERY_IN_PATH)];
};
