import { isIpLiteral } from '../host/ip.js';
import {
  encodedRun,
  HEX_PAIR,
  PATH,
  QUERY,
  REG_NAME,
  SCHEME,
  UNRESERVED,
  USER_INFO,
  WHOLE_SCHEME,
} from '../syntax/characters.js';
import { splitAuthority, splitText } from '../syntax/split.js';
import { textIfUri } from '../value/text.js';

/** The components of a reference just as they are written. An absent one is `undefined`. */
export interface ReferenceComponents {
  /** Without its colon, and in the case in which it was written. */
  scheme: string | undefined;
  /** The userinfo, the host and the port together, without the `//`. */
  authority: string | undefined;
  /** What stands before the `@`, still encoded, with any password. */
  userinfo: string | undefined;
  /** In the case in which it was written. An IPv6 address keeps its brackets. */
  host: string | undefined;
  /** The digits as text, even for a default port. It is `''` after a lone colon. */
  port: string | undefined;
  /** Still encoded. Every reference has a path, though it may be empty. */
  path: string;
  /** Still encoded, and without its `?`. */
  query: string | undefined;
  /** Still encoded, and without its `#`. */
  fragment: string | undefined;
}

/** The components of a URI or an IRI, which unlike a relative reference always has a scheme. */
export interface IdentifierComponents extends ReferenceComponents {
  scheme: string;
}

/** `identifier` has a scheme, and `absolute` has no fragment as well. */
export type Production = 'reference' | 'identifier' | 'absolute';

// On longer text the shortcut's pattern could run out of stack.
const MAX_SHORTCUT_LENGTH = 8192;

export function splitComponents(text: string): ReferenceComponents {
  const { scheme, authority, path, query, fragment } = splitText(text);
  const server = authority === undefined ? undefined : splitAuthority(authority);
  return {
    scheme,
    authority,
    userinfo: server?.userInfo,
    host: server?.host,
    port: server?.port,
    path,
    query,
    fragment,
  };
}

/** The ABNF of RFC 3986, or of RFC 3987 when given the characters that it adds. Nothing is repaired. */
export class Abnf {
  /** Matches one character that never needs an escape. */
  readonly unreserved: RegExp;
  readonly #illegal: Readonly<Record<'userinfo' | 'host' | 'path' | 'query' | 'fragment', RegExp>>;
  readonly #common: RegExp;

  constructor(
    readonly name: 'URI' | 'IRI',
    added = '',
    addedInQuery = '',
  ) {
    const illegal = (allowed: string): RegExp => new RegExp(`[^${allowed}${added}%]|%(?!${HEX_PAIR})`, 'u');
    this.unreserved = new RegExp(`^[${UNRESERVED}${added}]$`, 'u');
    this.#illegal = {
      userinfo: illegal(USER_INFO),
      host: illegal(REG_NAME),
      path: illegal(PATH),
      query: illegal(QUERY + addedInQuery),
      fragment: illegal(QUERY),
    };
    this.#common = new RegExp(
      `^${SCHEME}://[${REG_NAME}]*(?::\\d*)?(?:[/?]${encodedRun(QUERY)})?(?:#${encodedRun(QUERY)})?$`,
    );
  }

  /** A shortcut: ASCII text with a scheme and a plain host. False means only that it does not apply. */
  isCommonIdentifier(text: string): boolean {
    return text.length <= MAX_SHORTCUT_LENGTH && this.#common.test(text);
  }

  accepts(value: unknown, production: Production): boolean {
    const text = textIfUri(value);
    if (text === undefined) return false;
    if (this.isCommonIdentifier(text)) return production !== 'absolute' || !text.includes('#');
    return this.fault(splitComponents(text), production) === undefined;
  }

  /** Why the components do not make the production, if they do not. */
  fault(components: ReferenceComponents, production: Production): string | undefined {
    const { scheme, host = '', port = '', path, fragment } = components;
    if (scheme === undefined && production !== 'reference') return 'it has no scheme';
    if (scheme === undefined ? path.startsWith(':') : !WHOLE_SCHEME.test(scheme))
      return 'its scheme is not valid';
    if (fragment !== undefined && production === 'absolute') return 'it has a fragment';
    if (/\D/.test(port)) return 'its port is not a number';
    for (const [part, illegal] of Object.entries(this.#illegal)) {
      const text = components[part as keyof ReferenceComponents] ?? '';
      if (illegal.test(text) && !(part === 'host' && isIpLiteral(host)))
        return `its ${part} has an illegal character`;
    }
    return undefined;
  }
}
