import { isIPv6 } from 'node:net';
import { domainToASCII } from 'node:url';
import { Uri } from '@urikit/uri';
import { askBoth, type Comparison, type Text, textOf, unlessRefused } from '../comparison.js';
import { type Rule, tally, when } from '../explain.js';
import { ANY_REFERENCE } from '../generate.js';
import { GUZZLE, PERL_URI } from '../original.js';
import { join, lowerCaseHost, type Parts, split, WEB_SCHEME } from '../rfc.js';
import { HOST_ESCAPES, PORT_FORM, rewrite } from '../uri-rule.js';

type Input = readonly [text: string];
type ParseRule = Rule<Input, Text>;

const partsOf = ([text]: Input): Parts => split(text.trim());

function refusal(name: string, isBad: (parts: Parts) => boolean): ParseRule {
  return when(name, ({ input, ours }) => ours === null && isBad(partsOf(input)));
}

/** Where the original misreads a text, its answer is replaced by the text, escaped by RFC 3986 section 2. */
function misread(name: string, applies: (parts: Parts, theirs: Text) => boolean): ParseRule {
  const escape = (text: string): string =>
    text.replace(/[^\w.~!$&'()*+,;=:@/?%-]|%(?![\da-f]{2})/giu, encodeURIComponent);
  return {
    name,
    amend({ input, theirs }) {
      const parts = partsOf(input);
      if (!applies(parts, theirs)) return theirs;
      const { userInfo, path, query, fragment } = parts;
      const escaped = { userInfo: escape(userInfo), path: escape(path), query: escape(query) };
      return join({ ...parts, ...escaped, fragment: fragment && `#${escape(fragment.slice(1))}` });
    },
  };
}

const REFUSALS: readonly ParseRule[] = [
  refusal('bad-scheme', ({ scheme }) => scheme !== undefined && !/^[a-z][a-z\d+.-]*$/i.test(scheme)),
  refusal('bad-host', ({ host = '' }) =>
    host.startsWith('[')
      ? !isIPv6(host.slice(1, -1))
      : /[ "<>[\\\]^`{|}]|%(?![\da-f]{2})|[^\0-\x7f].*%2f/i.test(host),
  ),
  refusal('bad-port', ({ port }) => !/^:?\d*$/.test(port) || Number(port.slice(1)) > 65535),
  refusal('missing-host', ({ scheme = '', host }) => host === '' && WEB_SCHEME.test(scheme)),
];

const TRIMMED: ParseRule = {
  name: 'trimmed',
  amend({ input: [text], theirs }) {
    if (text === text.trim()) return theirs;
    // An escaped space that the text itself ends with stays.
    const kept = /(?:%20| )*$/.exec(text.trim())?.[0].replaceAll(' ', '%20') ?? '';
    return theirs?.replace(/^(?:\s|%20|%EF%BB%BF)+/, '').replace(/(?:%20)+$/, kept) ?? null;
  },
};

const AUTHORITY_REPAIRS: readonly ParseRule[] = [
  rewrite('lower-case', ({ scheme, host }) => ({
    scheme: scheme?.toLowerCase(),
    host: host && lowerCaseHost(host),
  })),
  rewrite('a-labels', (_, input) => {
    const { host = '' } = partsOf(input);
    return /[^\0-\x7f]/.test(host) ? { host: domainToASCII(host) } : {};
  }),
  HOST_ESCAPES,
  PORT_FORM,
  rewrite('escaped-delimiter', ({ userInfo, fragment }) => ({
    userInfo: userInfo.replace(/@(?!$)/g, '%40'),
    fragment: fragment.replace(/(?!^)#/g, '%23'),
  })),
];

const GUZZLE_RULES: readonly ParseRule[] = [
  ...REFUSALS,
  misread('empty-host', ({ host }, theirs) => theirs === null && host === ''),
  misread(
    'any-ipv6',
    ({ scheme, userInfo, host = '' }) =>
      host.startsWith('[') && (scheme === undefined || userInfo !== '' || /[A-F]/.test(host)),
  ),
  misread('colon-and-digits', ({ port, path }) => port === '' && /:\d{1,5}(?:\/|$)/.test(path)),
  misread('file-slashes', ({ scheme, host }) => scheme === 'file' && host === undefined),
  TRIMMED,
  rewrite('empty-part', (theirs, input) => {
    const { userInfo, query, fragment } = partsOf(input);
    return {
      userInfo: theirs.userInfo || (userInfo === '@' ? '@' : ''),
      query: theirs.query || (query === '?' ? '?' : ''),
      fragment: theirs.fragment || (fragment === '#' ? '#' : ''),
    };
  }),
  ...AUTHORITY_REPAIRS,
];

const PERL_RULES: readonly ParseRule[] = [
  ...REFUSALS,
  TRIMMED,
  misread('wrapping-stays', (parts) => /^".*"$|^<.*>$/.test(join(parts))),
  { name: 'stray-percent', amend: ({ theirs }) => theirs?.replace(/%(?![\da-f]{2})/gi, '%25') ?? null },
  rewrite('escaped-delimiter', ({ path, query, fragment }) => {
    const escape = (text: string): string => text.replace(/[[\]]/g, encodeURIComponent);
    return { path: escape(path), query: escape(query), fragment: escape(fragment) };
  }),
  ...AUTHORITY_REPAIRS,
];

export const compareParsing: Comparison = (inputs) => {
  const questions = [...inputs.urls, ...inputs.sample(ANY_REFERENCE)].map((text): Input => [text]);
  const sides = { ours: ([text]: Input) => unlessRefused(() => new Uri(text)), theirs: textOf };
  return [
    tally(`parse, ${GUZZLE.name}`, askBoth(GUZZLE, 'parse', questions, sides), GUZZLE_RULES),
    tally(`parse, ${PERL_URI.name}`, askBoth(PERL_URI, 'parse', questions, sides), PERL_RULES),
  ];
};
