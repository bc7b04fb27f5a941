import { checkKeys, checkString, printed } from '../arguments.js';
import { percentDecode } from '../syntax/encoding.js';
import type { UriLike } from '../value/uri-interface.js';
import { Uri } from '../value/uri.js';
import { cut } from '../syntax/split.js';
import { encodePart, freezeView, invalidPart, pathAndQuery, SchemeView, type EndpointParts } from './view.js';

/** What `GopherUri.build` takes, as plain text. */
export interface GopherParts extends EndpointParts {
  host: string;
  /** One character. Default `'1'`, a menu. */
  type?: string;
  /** The server's name for the item. Default `''`, its top menu. */
  selector?: string;
  /** The words to send to a search item. */
  search?: string | undefined;
  /** The Gopher+ string, which follows the search. */
  gopherPlus?: string | undefined;
}

/**
 * A `gopher:` URI (RFC 4266).
 *
 * @example
 * new GopherUri('gopher://h/7/find%09two%20words').search; // => 'two words'
 */
export class GopherUri extends SchemeView {
  /** The server's name or IP address. It is never empty. */
  readonly host: string;
  /** `undefined` for the default port, 70. */
  readonly port: number | undefined;
  /** One character for the kind of item, such as `'0'` for text. It is `'1'`, a menu, if the path is empty. */
  readonly type: string;
  /** The server's name for the item. It is `''` for the top menu. */
  readonly selector: string;
  /** The words for a search item, which follow the first tab. */
  readonly search: string | undefined;
  /** The Gopher+ string. */
  readonly gopherPlus: string | undefined;

  /** Throws `SchemeError` for another scheme or a missing host. */
  constructor(uri: UriLike) {
    super(uri, ['gopher']);
    if (!this.uri.host) throw invalidPart('A gopher URI needs a host');
    const path = percentDecode(pathAndQuery(this.uri).replace(/^\//, ''));
    const [selector, rest] = cut(path.slice(1), '\t');
    this.host = this.uri.host;
    this.port = this.uri.port;
    this.type = path.charAt(0) || '1';
    this.selector = selector;
    [this.search, this.gopherPlus] = rest === undefined ? [] : cut(rest, '\t');
    freezeView(this, this.uri.userInfo, this.uri.fragment);
  }

  /** Encodes plain-text parts. Throws `SchemeError` for a tab or a line break in the selector or the search. */
  static build(parts: GopherParts): GopherUri {
    checkKeys('Gopher parts', parts, ['host', 'port', 'type', 'selector', 'search', 'gopherPlus']);
    const { host, port } = parts;
    const textOf = (name: keyof GopherParts): string | undefined =>
      parts[name] === undefined ? undefined : checkString(name, printed(parts[name]) ?? '');
    const [type, selector, gopherPlus] = [
      textOf('type') ?? '1',
      textOf('selector') ?? '',
      textOf('gopherPlus'),
    ];
    const search = textOf('search') ?? (gopherPlus === undefined ? undefined : '');
    if (!/^[!-~]$/.test(type)) throw invalidPart('The type must be one ASCII character');
    // The request is one line, with tabs between its fields.
    if (/[\t\r\n]/.test(selector + (search ?? ''))) {
      throw invalidPart('A selector or a search cannot hold a tab or a line break');
    }
    const fields = [type + selector, search, gopherPlus].filter((field) => field !== undefined);
    return new GopherUri(
      Uri.fromParts({
        scheme: 'gopher',
        host,
        port,
        path: `/${encodePart('The path', fields.join('\t'), '/+')}`,
      }),
    );
  }
}
