import { checkString } from '../arguments.js';
import { checkAuthority } from '../fields/parse.js';
import { encodeData, percentDecode } from '../syntax/encoding.js';
import { InvalidArgumentError, InvalidUriError } from '../errors.js';
import { HEX_PAIR } from '../syntax/characters.js';
import { splitAuthority, splitText } from '../syntax/split.js';
import { isUriObject } from '../value/text.js';
import { Uri } from '../value/uri.js';
import { checkHostValue, SLOT } from './host-guard.js';
import { scalarText, type TemplateScalar } from './scalar.js';
import { TemplateError } from './template-error.js';

/** A `%` just before a value must not start an escape, and the template's own `SLOT` is no slot. */
const AMBIGUOUS = new RegExp(`%(?!${HEX_PAIR})|${SLOT}`, 'g');

/** Hands out the values in order, each encoded for the part where it stands. */
class Filler {
  #next = 0;

  constructor(private readonly texts: readonly string[]) {}

  data(part: string): string {
    return this.fill(part, encodeData);
  }

  /** For the scheme, the port and the host, which have no escapes: `Uri` checks what comes of it. */
  fill(part: string, encode: (text: string) => string = String): string {
    return part.replaceAll(SLOT, () => encode(this.texts[this.#next++] ?? ''));
  }

  host(host: string): string {
    return this.fill(host, (text) => checkHostValue(host, text));
  }

  path(path: string): string {
    const segments = path.split('/').map((segment) => {
      const filled = this.data(segment);
      if (filled !== segment && /^\.\.?$/.test(percentDecode(filled))) {
        throw new InvalidUriError('invalid-segment', 'A value cannot make a "." or ".." segment');
      }
      return filled;
    });
    return segments.join('/');
  }
}

function withBase(base: string, rest: string): string {
  if (/[?#]/.test(base))
    throw new TemplateError('invalid-value', 'A base URI cannot have a query or a fragment');
  if (splitText(base).path === '' && /^[^/?#]/.test(rest))
    throw new InvalidUriError('invalid-host', 'After a base with no path, a "/" must come first');
  return base.endsWith('/') && rest.startsWith('/') ? base + rest.slice(1) : base + rest;
}

/**
 * Builds a `Uri` in which each value is data: none can add a segment, a pair, a fragment or another host.
 * A `Uri` or `URL` at the very start is the base, and is taken as it is.
 *
 * A base may have no query or fragment. Anywhere but at the very start, a URI object is data too. In a path, a value
 * may be empty, but it cannot make a `.` or `..` segment. A value that is the scheme, the port or the whole host must
 * be valid as that part.
 *
 * @example
 * uri`https://api.example.com/users/${'a/b'}?q=${'x&y'}`; // https://api.example.com/users/a%2Fb?q=x%26y
 */
export function uri(literals: TemplateStringsArray, ...values: TemplateScalar[]): Uri {
  if (!Array.isArray((Object(literals) as Partial<TemplateStringsArray>).raw))
    throw new InvalidArgumentError('uri is a template tag: write uri`…`');
  const texts = values.map((value, index) => scalarText(value, `slot ${index + 1}`));
  let skeleton = literals.raw
    .map((raw, index) => checkString('A literal', literals[index] ?? raw).replace(AMBIGUOUS, encodeData))
    .join(SLOT)
    .trim();
  if (skeleton.startsWith(SLOT) && isUriObject(values[0]))
    skeleton = withBase(new Uri(texts.shift()).toString(), skeleton.slice(1));

  const { scheme, authority, path, query, fragment } = splitText(skeleton);
  const server = authority === undefined ? undefined : splitAuthority(checkAuthority(authority));
  const filler = new Filler(texts);
  const filledScheme = scheme && filler.fill(scheme);
  if (filledScheme === '') throw new InvalidUriError('invalid-scheme', 'The scheme cannot be empty');
  return Uri.fromParts({
    scheme: filledScheme,
    userInfo: server?.userInfo && filler.data(server.userInfo),
    host: server && filler.host(server.host),
    port: server?.port && filler.fill(server.port),
    path: filler.path(path),
    query: query && filler.data(query),
    fragment: fragment && filler.data(fragment),
  });
}
