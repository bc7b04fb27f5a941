import { defaultPort, InvalidArgumentError } from '@urikit/uri';
import { checkString, WHOLE_SCHEME } from '@urikit/uri/internal';
import { ANSI_START } from '../characters.js';
import { escapePattern, lazy } from '../patterns.js';
import { KNOWN_SCHEMES } from './known-schemes.js';
import { SHAPED_SCHEMES } from './shapes.js';

export type Schemes = readonly string[] | 'any';

/** No scheme in a pattern is longer, which bounds the search back from a colon. */
export const MAX_SCHEME_LENGTH = 64;

/** A whole ANSI sequence, or an escape such as `\n` in a quoted string, ends in a letter but is no word. */
const WORD_START = `(?:(?<![a-z])|(?<=${ANSI_START}[a-z]|\\\\[nrt]))`;

export function checkSchemeName(option: string, given: unknown): string {
  const scheme = checkString(`A scheme for ${option}`, given);
  if (WHOLE_SCHEME.test(scheme) && scheme.length <= MAX_SCHEME_LENGTH) return scheme.toLowerCase();
  throw new InvalidArgumentError(
    `${option} takes scheme names such as "https", not ${JSON.stringify(scheme)}`,
  );
}

/** Whether a scheme is still itself with letters glued before it. Short ones are not: `news:` ends in `ws:`. */
function survivesGluing(scheme: string): boolean {
  return scheme.length > 4 || /^(?:http|s?ftps?|file|ssh|wss|xmpp)$/.test(scheme);
}

function either(names: readonly string[]): string {
  return `(?:${names.map(escapePattern).join('|') || '(?!)'})`;
}

function oneOf(schemes: readonly string[]): string {
  return `(?:${either(schemes.filter(survivesGluing))}|${WORD_START}${either(schemes.filter((name) => !survivesGluing(name)))})`;
}

function heads(withSlashes: string, withColon: readonly string[]): string {
  return `(?<!${ANSI_START})(?:${withSlashes}://|${oneOf(withColon)}:(?=\\S))(?<readOn>)`;
}

// `git+ssh`, `postgresql+asyncpg`, `web+app` and Microsoft's many registered `ms-` schemes.
function withCompounds(schemes: readonly string[]): string {
  return `(?:${oneOf(schemes)}|${WORD_START}(?:ms-[a-z-]{1,28}|web(?=\\+)))(?:\\+[a-z\\d]{1,20})?`;
}

const knownSource = lazy(() => heads(withCompounds(KNOWN_SCHEMES), SHAPED_SCHEMES));

/** Whether a list was made from `Finder.defaultSchemes`. No one lists the first two of those by hand. */
function isFromDefaults(schemes: readonly string[]): boolean {
  return schemes.includes('aaa') || schemes.includes('aaas');
}

// A word that ends in `http` is more likely text glued to a link than a scheme of its own.
const ANY_SCHEME = `https?|${WORD_START}(?![a-z\\d.-]{1,40}https?:)[a-z][a-z\\d+.-]{0,40}`;

/** The schemes that count without `//`. */
function colonSchemes(schemes: Schemes | undefined): readonly string[] {
  if (schemes === undefined || schemes === 'any') return SHAPED_SCHEMES;
  // A listed scheme may be written either way, as `spotify:track:…` and `myapp://…` are, unless it names servers.
  // Of a list that was made from the defaults, that goes for those that were added, though they may be there already.
  const needsSlashes = isFromDefaults(schemes) ? KNOWN_SCHEMES : [];
  const isAdded = (scheme: string, index: number): boolean =>
    !needsSlashes.includes(scheme) || schemes.indexOf(scheme) < index;
  return schemes.filter(
    (scheme, index) =>
      SHAPED_SCHEMES.includes(scheme) || (defaultPort(scheme) === null && isAdded(scheme, index)),
  );
}

/** The pattern for the head of a link, such as `https://` or `mailto:`. */
export function schemePattern(schemes: Schemes | undefined): RegExp {
  if (schemes === undefined) return new RegExp(knownSource(), 'i');
  const withSlashes =
    schemes === 'any'
      ? `(?:${ANY_SCHEME})`
      : isFromDefaults(schemes)
        ? withCompounds(schemes)
        : oneOf(schemes);
  return new RegExp(heads(withSlashes, colonSchemes(schemes)), 'i');
}

/** Matches at every colon that can be in a match of `schemePattern`, and at few others. */
export function colonPattern(schemes: Schemes | undefined): RegExp {
  return new RegExp(`:(?://|(?=\\S)(?<=${either(colonSchemes(schemes))}:))`, 'iy');
}
