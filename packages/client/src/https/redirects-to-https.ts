import type { UriLike } from '@urikit/uri';
import { optionsIn } from '@urikit/uri/internal';
import { Client } from '../client.js';
import { isRedirect, locationOf } from '../middleware/redirect.js';
import type { ClientOptions } from '../client-options.js';
import { TransferError } from '../errors.js';
import { resolveTarget } from '../request/target.js';

/**
 * Whether the http form of `uri` redirects to https, at once or by way of other http URIs. The https URI is not
 * requested. It throws if there is no answer to judge by. `timeout` is 10,000 ms by default.
 *
 * @example
 * const handler = new MockHandler([new Response(301, { Location: 'https://example.com/' })]);
 * await redirectsToHttps('http://example.com/', { handler }); // => true
 */
export async function redirectsToHttps(uri: UriLike, options: ClientOptions = {}): Promise<boolean> {
  const given = optionsIn(options);
  const client = new Client({ timeout: 10_000, ...given });
  try {
    const plain = resolveTarget(uri, given.baseUri).withScheme('http');
    const { allowRedirects } = given;
    const redirects = typeof allowRedirects === 'object' ? allowRedirects : {};
    await client.get(plain, {
      allowRedirects: { ...redirects, protocols: ['http'] },
      httpErrors: false,
      stream: true,
    });
    return false;
  } catch (error) {
    if (!(error instanceof TransferError) || !error.response || !isRedirect(error.response)) throw error;
    return locationOf(error.request, error.response).scheme === 'https';
  } finally {
    await client.close();
  }
}
