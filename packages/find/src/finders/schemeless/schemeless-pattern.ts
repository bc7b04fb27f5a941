// Boundary rule 7, as one pattern. Every link here has a dot, and dots are rare, so the pattern starts at a dot
// and reads back from it: starting at every word would be several times slower.
import { IPV4_OCTET } from '@urikit/uri/internal';
import { ANSI_START, LABEL, NON_WORD_ESCAPE, UNSPACED } from '../../characters.js';
import { withTrigger } from '../../scan/head-search.js';
import { CODE_OBJECTS, CODE_ROOTS, CODE_WORDS, DOT_NET_PRODUCTS, FILE_EXTENSIONS } from './lookalikes.js';
import { anyWord, type TldPatterns } from './tld-pattern.js';

export type SchemelessKinds = Readonly<Record<'emails' | 'bareDomains' | 'ipAddresses', boolean>>;

/** Scripts that touch a Latin link: the unspaced ones, and Hebrew and Arabic, which attach prefixes to a word. */
const ATTACHED = `${UNSPACED}\\p{sc=Hebr}\\p{sc=Arab}`;
/** Under a subclass's `i` flag this matches nothing, where `[A-Z]` would match every letter. */
const CAPITAL = '(?:(?![a-z])[A-Z])';
const SPACED = `(?:(?![${ATTACHED}])[${LABEL}])`;

/** A label is of spaced scripts or ends in an unspaced one, so Latin text stands out from the prose around it. */
const ONE_LABEL = `(?:${SPACED}(?:(?:${SPACED}|-){0,61}${SPACED})?|(?:[${LABEL}][${LABEL}-]{0,61})?[${ATTACHED}](?!${SPACED}))`;
const SUBDOMAINS = `(?:${ONE_LABEL}\\.){0,30}${ONE_LABEL}`;
const LAST_LABEL = `(?:(?:${SPACED}|-(?=-*${SPACED})){2,63}(?!${SPACED})|[${ATTACHED}\\p{M}]{2,63}(?![${LABEL}]))`;

/** Nothing before a link makes it the tail of a word, a path or a variable. An escape or an ellipsis is no word. */
const start = (joiners: string): string =>
  `(?:(?<!${SPACED}|[${joiners}]|${ANSI_START})(?!(?<=[${ATTACHED}])[${ATTACHED}])|(?<=${NON_WORD_ESCAPE}|\\.\\.\\.))`;
const HOST_START = `(?<!(?:${SPACED}|[./@_])-{1,9})${start('./\\\\@_$%~')}`;

/** Nothing after a host makes it part of a longer name, the local part of an address or a scheme. */
const HOST_END = `(?![._\\-]{0,3}${SPACED}(?<!\\.\\..)|[\\w.%+'\\-]{0,64}@|://)`;
const PORT_AND_REST = '(?::\\d\\d*(?!\\w))?(?:(?=[/?#])(?<readOn>)|)';

const ATOM = `(?:${SPACED}|[_%+'\\-]){1,64}`;
const LOCAL_PART = `(?:(?=${SPACED}|_)${ATOM}(?:\\.${ATOM}){0,15}|(?:[${ATTACHED}]{1,64}\\.){0,15}[${ATTACHED}]{1,64})`;
/** Not the password of a URI whose scheme is unknown, and not the tail of a local part that is invalid. */
const ADDRESS_START = `(?<!://[^\\s/]{0,64}:|(?:${SPACED}|\\.)[%+'\\-]{1,3})${start('./\\\\@_')}`;
/** `git@example.com:team/repo.git` is a remote path. */
const NOT_SCP = '(?!:(?:[/~]|[A-Za-z][\\w.\\-]{0,64}(?:/|\\.git)))';
/** A quick check: back to an `@`, over no ASCII but what a domain holds. */
const AFTER_AT_SIGN = '(?<=@[^\\0-,/:-@[-`{-\\x7f]{1,253})';
const ADDRESS = `${AFTER_AT_SIGN}(?<=(?<readBack>${ADDRESS_START}${LOCAL_PART}@${SUBDOMAINS})\\.)${LAST_LABEL}${NOT_SCP}`;

// The checks on a bare domain. They stand just after its last dot.
const WHOLE = `(?![\\w\\-])`;
const SURE_SUFFIX = `(?=${anyWord(['com', 'org', 'edu', 'gov'])}${WHOLE}|[xX][nN]--|[^\\0-\\x7f])|(?<=\\.${anyWord(['co', 'com', 'org', 'net', 'edu', 'gov', 'ac'])}\\.)(?=[A-Za-z]{2}${WHOLE})`;
const HAS_PATH = '(?=[a-z]+(?::\\d+)?/(?![*/]))';
const HAS_PORT = '(?=[a-z]+:\\d{2,5}(?![\\w:]))';
const IS_CALL = '[a-z]+\\(';
const IS_FILE = `(?=(?:${FILE_EXTENSIONS.join('|')})${WHOLE})`;
const IS_CODE_WORD = `(?=(?:${CODE_WORDS.join('|')})${WHOLE})`;
/** `myObject.top`, `e.top`, and what is indexed or assigned to. */
const HAS_CODE_SHAPE = `(?<=(?<![\\w\\-])[a-z]+${CAPITAL}[\\w.]{0,99}\\.|(?<![\\w.\\-])[a-z]\\.)|(?=[a-z]+[=[])`;
const HAS_CODE_START = `(?<=(?<![\\w.\\-])(?:${CODE_OBJECTS.join('|')}|(?:${CODE_ROOTS.join('|')})(?:\\.\\w+){0,9})\\.)`;
/** `example` is kept for hosts (RFC 2606). */
const IS_EXAMPLE = `(?<=(?<!\\w)example\\.)(?![a-z]*${CAPITAL})`;
const IS_ALL_CAPITALS = `(?<=${CAPITAL}{3}\\.)(?<![a-z][A-Z\\d.\\-]{0,253}|(?<![\\w.])${anyWord(DOT_NET_PRODUCTS)}\\.)(?=(?:NET|[A-Z]{2})${WHOLE})(?!${anyWord([...FILE_EXTENSIONS, 'id'])})`;
const IS_PLAIN_NAME = `(?![a-z]*${CAPITAL}|${IS_CODE_WORD}|${HAS_CODE_SHAPE})`;
const READS_AS_HOST = [
  SURE_SUFFIX,
  `(?!${HAS_CODE_START}|${IS_CALL})(?:${HAS_PATH}|(?!${IS_FILE})(?:${HAS_PORT}|${IS_EXAMPLE}|${IS_PLAIN_NAME}))`,
  IS_ALL_CAPITALS,
].join('|');
const BARE_DOMAIN = `(?:${READS_AS_HOST})(?<=(?<readBack2>(?:(?<![\\w:/])//|${HOST_START})${SUBDOMAINS})\\.)${LAST_LABEL}`;

/** With ideographic dots a host looks just like prose, so it counts only where it stands alone. */
const IDEOGRAPHIC_DOMAIN = `(?<=(?<readBack3>(?<!\\S)[${ATTACHED}]{1,63})。)[${ATTACHED}]{2,63}(?![^\\s/])`;

const WWW_LABEL = `(?:${ONE_LABEL}_){0,8}${ONE_LABEL}`;
const WWW_HOST = `(?<=(?<readBack4>(?:(?<![\\w:/])//|(?<=(?<!\\w)_)|${HOST_START})(?:www\\d?|WWW|Www))\\.)(?:${WWW_LABEL}\\.){1,30}(?!\\d|(?<=\\w\\.)[${ATTACHED}])${LAST_LABEL}${HOST_END}`;

const NOT_A_VERSION = `(?<!(?:${anyWord(['version', 'release', 'section', 'chapter', 'clause', 'build'])}s?|§|==|[<>~]=):?\\s?)`;
/** Four numbers that end in 0 are a version or a network, unless a port or a path follows. */
const NOT_A_NETWORK = '(?!0(?!/|:\\d))';
const IPV4 = `(?=\\d)(?<=(?<readBack5>${HOST_START}${NOT_A_VERSION}${IPV4_OCTET})\\.)${IPV4_OCTET}\\.${IPV4_OCTET}\\.${NOT_A_NETWORK}${IPV4_OCTET}${HOST_END}`;

/** A quick no for most dots, which end a sentence or stand in a path or in a link with a scheme. */
const WORTH_A_LOOK = '(?=[^\\0-/:-@])(?<!(?:[^/]|:/)/[\\w.\\-]{1,64})';

export function schemelessPattern(
  tlds: TldPatterns,
  { emails, bareDomains, ipAddresses }: SchemelessKinds,
): RegExp {
  const withRest = (hosts: string, mark: string): string =>
    `(?:${hosts})${PORT_AND_REST.replace('readOn', mark)}`;
  const underTld = [
    emails ? ADDRESS : '(?!)',
    bareDomains ? withRest(`${BARE_DOMAIN}|${IDEOGRAPHIC_DOMAIN}`, 'readOn') : '(?!)',
  ];
  const dot = `[.。]${WORTH_A_LOOK}`;
  const pattern = new RegExp(
    `${dot}(?:${withRest(ipAddresses ? `${WWW_HOST}|${IPV4}` : WWW_HOST, 'readOn1')}|(?=${tlds.anyCase}${HOST_END})(?:${underTld.join('|')}))`,
    'u',
  );
  // After `www`, before a digit, or before what may be a top-level domain.
  const trigger = `${dot}(?:(?<=www\\d?\\.)|(?=\\d|${tlds.lowerCase}(?![a-z\\d])|[a-z\\d-]{0,63}[^\\0-\\x7f]))`;
  return withTrigger(pattern, new RegExp(trigger, 'i'));
}
