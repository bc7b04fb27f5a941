import { checkKeys, checkString } from '../arguments.js';
import { percentDecode } from '../syntax/encoding.js';
import type { UriLike } from '../value/uri-interface.js';
import { Uri } from '../value/uri.js';
import {
  encodePart,
  freezeView,
  invalidPart,
  numberText,
  pathAndQuery,
  SchemeView,
  type EndpointParts,
} from './view.js';

/** What `NewsUri.build` takes, as plain text: a group or a message, but not both. */
export interface NewsParts extends EndpointParts {
  /** Default `'news'`. */
  scheme?: 'news' | 'snews' | 'nntp' | 'nntps';
  /** The name of a newsgroup, or a pattern with `*`. It cannot hold an `@`. */
  group?: string | undefined;
  /** The number of an article in `group`. */
  article?: number | undefined;
  /** The end of a range that starts at `article`. */
  lastArticle?: number | undefined;
  /** It must hold an `@`. Angle brackets around it are dropped. */
  messageId?: string | undefined;
}

const GROUP_AND_ARTICLES = /^([^/]*)(?:\/(?:(\d{1,15})(?:-(\d{1,15}))?)?)?$/;

/**
 * A `news:`, `snews:`, `nntp:` or `nntps:` URI (RFC 5538): a group, perhaps with an article's number, or a message.
 *
 * @example
 * new NewsUri('nntp://news.example/comp.lang.perl/42').article; // => 42
 */
export class NewsUri extends SchemeView {
  /** `snews` and `nntps` are the forms over TLS. */
  readonly scheme: 'news' | 'snews' | 'nntp' | 'nntps';
  /** `undefined` if the URI leaves the server to the reader, as `news:comp.lang.perl` does. */
  readonly host: string | undefined;
  /** `undefined` for the scheme's default port. */
  readonly port: number | undefined;
  /** The newsgroup, or `undefined` if the URI names a message or only a server. */
  readonly group: string | undefined;
  /** The number of an article in the group, or the start of a range. */
  readonly article: number | undefined;
  /** The end of a range such as `/10-20`. */
  readonly lastArticle: number | undefined;
  /** Without its angle brackets. */
  readonly messageId: string | undefined;

  /** Throws `SchemeError` for another scheme, or if a group is followed by anything but a number or a range. */
  constructor(uri: UriLike) {
    super(uri, ['news', 'snews', 'nntp', 'nntps']);
    const target = pathAndQuery(this.uri).replace(/^\//, '');
    const isMessage = /@|%40/.test(target);
    const [found, group = '', article, lastArticle] = GROUP_AND_ARTICLES.exec(isMessage ? '' : target) ?? [];
    if (found === undefined) throw invalidPart('After a group there can only be the number of an article');
    this.scheme = this.uri.scheme as NewsUri['scheme'];
    this.host = this.uri.host;
    this.port = this.uri.port;
    this.group = percentDecode(group) || undefined;
    this.article = article === undefined ? undefined : Number(article);
    this.lastArticle = lastArticle === undefined ? undefined : Number(lastArticle);
    this.messageId = isMessage ? percentDecode(target).replace(/^<(.*)>$/s, '$1') : undefined;
    freezeView(this, this.uri.userInfo, this.uri.fragment);
  }

  /**
   * Encodes plain-text parts. Throws `SchemeError` for parts that do not go together, such as an article with no
   * group.
   */
  static build(parts: NewsParts): NewsUri {
    checkKeys('News parts', parts, [
      'scheme',
      'host',
      'port',
      'group',
      'article',
      'lastArticle',
      'messageId',
    ]);
    const { scheme = 'news', host, port, group, article, lastArticle, messageId } = parts;
    checkString('group', group ?? '');
    checkString('messageId', messageId ?? '');
    if (messageId !== undefined && (group ?? article) !== undefined)
      throw invalidPart('Give a group or a messageId, not both');
    if (messageId?.includes('@') === false || group?.includes('@'))
      throw invalidPart('A messageId has an "@", and a group has none');
    if ((article !== undefined && !group) || (lastArticle !== undefined && article === undefined)) {
      throw invalidPart('An article needs a group, and lastArticle an article');
    }
    const last = lastArticle === undefined ? '' : `-${numberText('lastArticle', lastArticle)}`;
    const range = article === undefined ? '' : `/${numberText('article', article)}${last}`;
    const name =
      messageId === undefined
        ? encodePart('group', group ?? '', '*+')
        : encodePart('messageId', messageId, '@$').replace(/^%3C(.*)%3E$/, '$1');
    return new NewsUri(Uri.fromParts({ scheme, host, port, path: name + range }));
  }
}
