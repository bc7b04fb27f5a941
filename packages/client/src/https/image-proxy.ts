import { createHmac, timingSafeEqual } from 'node:crypto';
import { InvalidArgumentError, Uri, type UriLike } from '@urikit/uri';
import { checkKeys, toUri } from '@urikit/uri/internal';
import { checkHttp } from '../http-uri.js';

/** The options of `new ImageProxy`. Both are required. */
export interface ImageProxyOptions {
  /** Your server's URI for proxied images. It may be relative. */
  endpoint: UriLike;
  /** The key of the signatures, 16 bytes or more. Changing it makes every signed URI invalid. */
  secret: string | Uint8Array;
}

const MIN_SECRET_SIZE = 16;

/**
 * Signs the URIs of images, so that your proxy fetches only what your own pages link to. It fetches nothing
 * itself.
 *
 * @example
 * const proxy = new ImageProxy({ endpoint: 'https://example.com/image', secret: 'at least sixteen bytes' });
 * proxy.verify(proxy.sign('http://example.org/a.png')); // http://example.org/a.png
 */
export class ImageProxy {
  readonly #endpoint: Uri;
  readonly #secret: Buffer;

  /** A missing endpoint or a short secret throws `InvalidArgumentError`. */
  constructor(options: ImageProxyOptions) {
    checkKeys('Image proxy options', options, ['endpoint', 'secret']);
    const { endpoint, secret } = options;
    if (
      (typeof secret !== 'string' && !ArrayBuffer.isView(secret)) ||
      Buffer.byteLength(secret) < MIN_SECRET_SIZE
    )
      throw new InvalidArgumentError(`The secret must be text or bytes, ${MIN_SECRET_SIZE} bytes or more`);
    if ((endpoint as unknown) === undefined)
      throw new InvalidArgumentError('An image proxy needs an endpoint');
    this.#endpoint = toUri(endpoint);
    this.#secret = Buffer.from(secret);
  }

  /** The endpoint, with the image in `url` and its HMAC-SHA-256 in `signature`. */
  sign(image: UriLike): Uri {
    const url = checkHttp(toUri(image)).toString();
    return this.#endpoint.withQueryValues({ url, signature: this.#signature(url) });
  }

  /** `sign` for an http image, which an https page cannot show. Any other URI stays as it is. */
  proxied(image: UriLike): Uri {
    const uri = toUri(image);
    return uri.scheme === 'http' ? this.sign(uri) : uri;
  }

  /** The image that a request's URI asks for, or null if it was not signed with this secret. */
  verify(request: UriLike): Uri | null {
    const query = Uri.parse(request)?.getQueryParams({ maxPairs: Infinity });
    const [url, ...otherUrls] = query?.getAll('url') ?? [];
    if (!url || otherUrls.length > 0) return null;
    const [given, expected] = [Buffer.from(query?.get('signature') ?? ''), Buffer.from(this.#signature(url))];
    return given.length === expected.length && timingSafeEqual(given, expected) ? Uri.parse(url) : null;
  }

  #signature(url: string): string {
    return createHmac('sha256', this.#secret).update(url).digest('base64url');
  }
}
