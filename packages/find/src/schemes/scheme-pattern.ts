import { defaultPort, InvalidArgumentError } from '@urikit/uri';
import { WHOLE_SCHEME } from '@urikit/uri/internal';
import { ANSI_START, NON_WORD_ESCAPE } from '../characters.js';
import { escapePattern, lazy } from '../patterns.js';
import { KNOWN_SCHEMES } from './known-schemes.js';
import { SHAPED_SCHEMES } from './shapes.js';

export type Schemes = readonly string[] | 'any';

/** No scheme in a pattern is longer, which bounds the search back from a colon. */
export const MAX_SCHEME_LENGTH = 64;

const WORD_START = `(?:(?<![a-z])|(?<=${NON_WORD_ESCAPE}))`;

export function checkSchemeName(option: string, scheme: unknown): string {
  if (typeof scheme === 'string' && WHOLE_SCHEME.test(scheme) && scheme.length <= MAX_SCHEME_LENGTH) {
    return scheme.toLowerCase();
  }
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

function anyOf(schemes: readonly string[]): string {
  return `(?:${either(schemes.filter(survivesGluing))}|${WORD_START}${either(schemes.filter((name) => !survivesGluing(name)))})`;
}

function heads(withSlashes: string, withColon: readonly string[]): string {
  return `(?<!${ANSI_START})(?:${withSlashes}://|${anyOf(withColon)}:(?=\\S))(?<readOn>)`;
}

// `git+ssh`, `postgresql+asyncpg`, `web+app` and Microsoft's many registered `ms-` schemes.
const knownSource = lazy(() => {
  const known = `(?:https?|${anyOf(KNOWN_SCHEMES)}|${WORD_START}(?:ms-[a-z-]{1,28}|web(?=\\+)))(?:\\+[a-z\\d]{1,20})?`;
  return heads(known, SHAPED_SCHEMES);
});

// A word that ends in `http` is more likely text glued to a link than a scheme of its own.
const ANY_SCHEME = `https?|${WORD_START}(?![a-z\\d.-]{1,40}https?:)[a-z][a-z\\d+.-]{0,40}`;

/** The schemes that count without `//`. */
function colonSchemes(schemes: Schemes | undefined): readonly string[] {
  if (schemes === undefined || schemes === 'any') return SHAPED_SCHEMES;
  // A listed scheme may be written either way, as `spotify:track:…` and `myapp://…` are, unless it names servers.
  return schemes.filter(
    (scheme) => SHAPED_SCHEMES.includes(scheme) || (defaultPort(scheme) === null && scheme !== 'file'),
  );
}

/** The pattern for the head of a link, such as `https://` or `mailto:`. */
export function schemePattern(schemes: Schemes | undefined): RegExp {
  if (schemes === undefined) return new RegExp(knownSource(), 'i');
  return new RegExp(
    heads(schemes === 'any' ? `(?:${ANY_SCHEME})` : anyOf(schemes), colonSchemes(schemes)),
    'i',
  );
}

/** Matches at every colon that can be in a match of `schemePattern`, and at few others. */
export function colonPattern(schemes: Schemes | undefined): RegExp {
  return new RegExp(`:(?://|(?=\\S)(?<=${either(colonSchemes(schemes))}:))`, 'iy');
}
