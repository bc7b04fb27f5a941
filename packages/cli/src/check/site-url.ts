import { percentDecode, Uri, UriComparator, UriResolver } from '@urikit/uri';

/** The address on the web of a link that has a host or starts with `/`. */
export const publishedAt = (site: Uri, link: string): Uri => UriResolver.resolve(site, new Uri(link));

/** The link as it would be written if `site` were at the top of its host; `undefined` if it is not under `site`. */
export function linkWithin(site: Uri, link: string): string | undefined {
  const uri = publishedAt(site, link);
  if (UriComparator.isCrossOrigin(site, uri)) return undefined;
  const base = site.path.split('/').filter(Boolean);
  const names = uri.path.split('/').slice(1);
  if (base.some((name, index) => percentDecode(name) !== percentDecode(names[index] ?? ''))) return undefined;
  const path = names.slice(base.length).join('/').replace(/^\/+/, '');
  return `/${path}${uri.fragment === undefined ? '' : `#${uri.fragment}`}`;
}
