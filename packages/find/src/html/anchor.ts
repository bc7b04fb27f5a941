import type { Uri } from '@urikit/uri';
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

/** The attributes of a link besides its `href`, as plain text. */
export interface Attributes {
  readonly className?: string | undefined;
  readonly target?: string | undefined;
  readonly rel?: string | undefined;
  /** Any others, whose names are checked. */
  readonly attributes?: Readonly<Record<string, string>> | undefined;
}

function attribute(name: string, value: string | undefined): string {
  return value === undefined ? '' : ` ${name}="${escapeHtml(value)}"`;
}

/** An `<a>` element. `html` is already escaped. */
export function anchor(
  uri: Uri,
  html: string,
  { className, target, rel, attributes = {} }: Attributes = {},
): string {
  let rest = attribute('class', className) + attribute('target', target) + attribute('rel', rel);
  for (const name in attributes) rest += attribute(name, attributes[name]);
  return `<a${attribute('href', uri.toString())}${rest}>${html}</a>`;
}
