import { sameFields } from '../fields/fields.js';
import { isSameHost } from '../host/host-pattern.js';
import type { UriLike } from '../value/uri-interface.js';
import { toUri } from '../value/convert.js';

/**
 * Comparisons of URIs as they stand. `UriNormalizer.isEquivalent` compares normal forms.
 *
 * @example
 * ['/b', '/a'].sort(UriComparator.compare); // => ['/a', '/b']
 */
export class UriComparator {
  /**
   * Whether scheme, host or port differ (RFC 6454). A URI with a scheme and no host, such as `data:` or
   * `file:///`, shares its origin with nothing. The spelling of an IPv6 address does not count.
   *
   * @example
   * UriComparator.isCrossOrigin('https://example.com/a', 'https://example.com:444/a'); // => true
   */
  static isCrossOrigin(a: UriLike, b: UriLike): boolean {
    const [first, second] = [toUri(a), toUri(b)];
    if (first.scheme !== undefined && !first.host) return true;
    return (
      first.scheme !== second.scheme || !isSameHost(first.host, second.host) || first.port !== second.port
    );
  }

  /**
   * Whether both parse to the same parts. The case of a scheme or a domain name and a default port do not count,
   * but the spelling of a path does.
   *
   * @example
   * UriComparator.equals('HTTP://Example.com:80/a', 'http://example.com/a'); // => true
   * UriComparator.equals('/%7Ejo', '/~jo'); // => false
   */
  static equals(a: UriLike, b: UriLike): boolean {
    return sameFields(toUri(a), toUri(b));
  }

  /** A total order for `Array.prototype.sort`, by string and free of locale. It is 0 just when `equals` holds. */
  static compare(a: UriLike, b: UriLike): -1 | 0 | 1 {
    const [first, second] = [toUri(a).toString(), toUri(b).toString()];
    return first < second ? -1 : first > second ? 1 : 0;
  }
}
