import type { Uri } from '@urikit/uri';
import { checkString } from '@urikit/uri/internal';
import { escapeHtml } from './escape-html.js';

/** Following one of these neither runs code nor opens a local file. */
export const SAFE_SCHEMES: readonly string[] = [
  'http',
  'https',
  'ftp',
  'ftps',
  'mailto',
  'tel',
  'sms',
  'xmpp',
];

/**
 * Whether a URI may become an `href`. A relative one may, since it stays on the page's own site. `//host` does
 * not stay there, and has no scheme to be judged by.
 */
export function isLinkable(uri: Uri, schemes = SAFE_SCHEMES): boolean {
  return uri.scheme ? schemes.includes(uri.getScheme()) : uri.host === undefined;
}

/** Attributes as they stand in a tag, each after a space. One that is `undefined` is left out. */
export function writeAttributes(attributes: Readonly<Record<string, string | undefined>>): string {
  return Object.entries(attributes)
    .map(([name, value]) => (value === undefined ? '' : ` ${name}="${escapeHtml(checkString(name, value))}"`))
    .join('');
}

/** An `<a>` element. `html` and `attributes` are already escaped. */
export function anchor(uri: Uri, html: string, attributes = ''): string {
  return `<a href="${escapeHtml(uri.toString())}"${attributes}>${html}</a>`;
}
