import { toReference } from '../value/convert.js';
import { defaultPort } from '../syntax/scheme-table.js';
import type { UriLike } from '../value/uri-interface.js';

/** What `schemeInfo` knows of a scheme. */
export interface SchemeInfo {
  /** In lower case. It is `''` for a relative reference. */
  readonly scheme: string;
  /** The port that a URI uses when it names none, or null if urikit knows of none. */
  readonly defaultPort: number | null;
  /** Whether the protocol is encrypted from its first byte. */
  readonly secure: boolean;
  /** Whether urikit knows the scheme's default port or has a view for it. */
  readonly recognized: boolean;
}

const SECURE = ['ftps', 'https', 'icaps', 'ldaps', 'nntps', 'sftp', 'sips', 'snews', 'ssh', 'wss'];
const WITHOUT_PORT = ['data', 'file', 'ldapi', 'mailto', 'urn'];

/**
 * What is known of a scheme, given its name or a URI that has it.
 *
 * @example
 * schemeInfo('LDAPS'); // => { scheme: 'ldaps', defaultPort: 636, secure: true, recognized: true }
 */
export function schemeInfo(schemeOrUri: UriLike): SchemeInfo {
  const isName = typeof schemeOrUri === 'string' && !/[:/]/.test(schemeOrUri);
  const scheme = isName ? schemeOrUri.toLowerCase() : toReference(schemeOrUri).getScheme();
  const port = defaultPort(scheme);
  return {
    scheme,
    defaultPort: port,
    secure: SECURE.includes(scheme),
    recognized: port !== null || WITHOUT_PORT.includes(scheme),
  };
}
