import { checkKeys } from '../arguments.js';
import { percentDecode } from '../syntax/encoding.js';
import type { UriLike } from '../value/uri-interface.js';
import { Uri } from '../value/uri.js';
import { encodePart, freezeView, invalidPart, SchemeView, type EndpointParts } from './view.js';

/** What `PopUri.build` takes, as plain text. The scheme has no passwords. */
export interface PopParts extends EndpointParts {
  host: string;
  /** The name of the mailbox. */
  user?: string | undefined;
  /** Default `'*'`, any mechanism. */
  auth?: string;
}

/**
 * A `pop:` URI (RFC 2384).
 *
 * @example
 * new PopUri('pop://jo;AUTH=+APOP@mail.example').auth; // => '+APOP'
 */
export class PopUri extends SchemeView {
  /** The server's name or IP address. It is never empty. */
  readonly host: string;
  /** `undefined` for the default port, 110. */
  readonly port: number | undefined;
  /** The name of the mailbox, without any `;AUTH=`. */
  readonly user: string | undefined;
  /** The mechanism of authentication; `'*'` is any. */
  readonly auth: string;

  /** Throws `SchemeError` for another scheme or a missing host. */
  constructor(uri: UriLike) {
    super(uri, ['pop']);
    if (!this.uri.host) throw invalidPart('A pop URI needs a host');
    // The scheme has no passwords. One that is there all the same stays out of the fields.
    const [user = '', auth = '*'] = this.uri.getUser().split(/;AUTH=/i);
    this.host = this.uri.host;
    this.port = this.uri.port;
    this.user = percentDecode(user) || undefined;
    this.auth = percentDecode(auth);
    freezeView(
      this,
      this.uri.getPassword() ?? undefined,
      this.uri.path.slice(1) || undefined,
      this.uri.query,
      this.uri.fragment,
    );
  }

  /** Encodes plain-text parts. It writes `;AUTH=` only for a mechanism other than `'*'`. */
  static build(parts: PopParts): PopUri {
    checkKeys('Pop parts', parts, ['host', 'port', 'user', 'auth']);
    const { host, port, user = '', auth = '*' } = parts;
    const userInfo =
      encodePart('user', user) + (auth === '*' ? '' : `;AUTH=${encodePart('auth', auth, '+')}`);
    return new PopUri(Uri.fromParts({ scheme: 'pop', userInfo: userInfo || undefined, host, port }));
  }
}
