import { Header } from '@urikit/http';
import { partsOf } from '@urikit/http/internal';
import { InvalidUriError, type Uri, UriComparator, UriResolver } from '@urikit/uri';
import type { ClientResponse } from './client-response.js';
import { TransferError } from './errors.js';
import { escapeRawBytes, isHttp } from './http-uri.js';

/** The target of the first link whose `rel` has `next` (RFC 8288). One with an `anchor` is about another page. */
function nextTarget(response: ClientResponse): string | undefined {
  for (const link of Header.splitList(response.getHeader('Link'))) {
    const [target, ...parameters] = partsOf(link);
    // Of a parameter that is repeated, the first counts (section 3.3).
    const parameter = (wanted: string): string | undefined =>
      parameters.find(([name]) => name?.toLowerCase() === wanted)?.[1];
    if (/(?:^|\s)next(?:\s|$)/i.test(parameter('rel') ?? '') && !parameter('anchor'))
      return target?.[0] === undefined ? target?.[1].replace(/^<(.*)>$/s, '$1') : undefined;
  }
  return undefined;
}

function nextPage(response: ClientResponse): Uri | undefined {
  const target = nextTarget(response);
  if (target === undefined) return undefined;
  try {
    const uri = UriResolver.resolve(response.getEffectiveUri(), escapeRawBytes(target));
    if (isHttp(uri)) return uri.with({ userInfo: null, fragment: null });
  } catch (error) {
    if (!(error instanceof InvalidUriError)) throw error;
  }
  const context = { request: response.getRequest(), response };
  throw new TransferError('invalid-response', 'its link to the next page is no http or https URI', context);
}

const keyOf = (uri: Uri): string => uri.withFragment('').toString();

/** `first`, and then each next page. `fetchPage` hears whether a link or a redirect has ever left the first origin. */
export async function* pagesFrom(
  first: ClientResponse,
  fetchPage: (uri: Uri, trail: { hasLeftOrigin: boolean }) => Promise<ClientResponse>,
): AsyncGenerator<ClientResponse, void> {
  const seen = new Set<string>();
  let hasLeftOrigin = false;
  let response = first;
  while (!seen.has(keyOf(response.getEffectiveUri()))) {
    const page = response.getEffectiveUri();
    seen.add(keyOf(page));
    yield response;
    const next = nextPage(response);
    if (next === undefined || seen.has(keyOf(next))) return;
    const steps = [...response.getRedirectHistory(), { from: page, to: next }];
    hasLeftOrigin ||= steps.some(({ from, to }) => UriComparator.isCrossOrigin(from, to));
    response = await fetchPage(next, { hasLeftOrigin });
  }
  await response.getBody().close();
}
