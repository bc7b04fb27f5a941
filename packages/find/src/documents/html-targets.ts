// Which attributes of an HTML element name a target, and where in their values it stands.
import { cssUrls } from './css.js';
import type { LinkKind } from './extractor.js';
import type { Tag } from './html-tokenizer.js';
import { srcsetUrls } from './srcset.js';
import { withBlankTemplates } from './templates.js';

/** `index` is a place in the decoded value. */
export interface Target {
  readonly url: string;
  readonly index: number;
  readonly kind: LinkKind;
}

type ValueReader = (value: string) => Target[];

/** Names with `data-` are those that scripts for lazy loading copy to the real attribute. */
const URL_ATTRIBUTE = /^(?:(?:xlink:)?href|formaction|(?:data-(?:lazy-)?)?(?:src|poster))$/;
const LIST_ATTRIBUTE = /^(?:image|data-(?:lazy-|original-)?)?srcset$/;
/** These hold an image on some sites, and a flag or a colour on others. */
const MAYBE_IMAGE_ATTRIBUTE = /^(?:background|data-(?:original|lazy|bg|background(?:-image)?))$/;
const LOOKS_LIKE_FILE = /^(?=\S*$).*(?:\/|\.[a-z]{3,4}(?:$|\?))/i;
/** On other elements, components above all, these names mean other things. */
const OWNERS = new Map([
  ['data', /^object$/],
  ['action', /form$/],
  ['cite', /^(?:blockquote|q|del|ins)$/],
  // The routers' `<Link to>`, `<NavLink to>` and `<router-link to>`.
  ['to', /link$/],
]);

const IMAGE_METAS = [
  /^og:image(?::url|:secure_url)?$/,
  /^twitter:image(?:\d|:src)?$/,
  /^msapplication-(?:tileimage|\w+logo)$/,
  /^(?:image|logo|thumbnail(?:url)?)$/,
];
const RESOURCE_METAS = [
  /^og:(?:url|see_also|(?:video|audio)(?::url|:secure_url)?)$/,
  /^twitter:(?:url|player(?::stream)?)$/,
  /^msapplication-(?:config|starturl)$/,
  /^(?:(?:content|embed)?url|citation_\w+_url)$/,
];
/** What stands before the URL, by the HTML Standard's "shared declarative refresh steps". */
const REFRESH_START = /^\s*[\d.]+(?:\s*[;,]|\s)\s*(?:url\s*=\s*)?(["']?)/i;

function whole(kind: LinkKind): ValueReader {
  return (value) => [{ url: value.trim(), index: value.search(/\S/), kind }];
}

function candidates(value: string): Target[] {
  return srcsetUrls(withBlankTemplates(value)).map(({ url, index }) => {
    return { url, index, kind: 'image' };
  });
}

function maybeImage(value: string): Target[] {
  if (/url\(/i.test(value)) return cssUrls(value);
  return LOOKS_LIKE_FILE.test(value.trim()) ? whole('image')(value) : [];
}

function refreshTarget(value: string): Target[] {
  const [start, quote] = REFRESH_START.exec(value) ?? [];
  if (start === undefined) return [];
  const rest = value.slice(start.length);
  const [url = ''] = quote ? rest.split(quote, 1) : [rest];
  return [{ url: url.trim(), index: start.length, kind: 'link' }];
}

function metaReader({ attributes }: Tag): ValueReader | undefined {
  const word = (name: string): string => attributes.get(name)?.value.trim().toLowerCase() ?? '';
  if (word('http-equiv') === 'refresh') return refreshTarget;
  const keys = ['property', 'name', 'itemprop'].flatMap((name) => word(name).split(/\s+/));
  const isAmong = (metas: RegExp[]): boolean => keys.some((key) => metas.some((meta) => meta.test(key)));
  if (isAmong(IMAGE_METAS)) return whole('image');
  return isAmong(RESOURCE_METAS) ? whole('resource') : undefined;
}

function kindOf(tag: string, attribute: string): LinkKind {
  if (tag === 'img' || attribute.endsWith('poster')) return 'image';
  return tag === 'a' || tag === 'area' || attribute === 'to' ? 'link' : 'resource';
}

/** What finds the targets in an attribute's value, if it can have any. */
export function targetReader(tag: Tag, attribute: string): ValueReader | undefined {
  if (URL_ATTRIBUTE.test(attribute) || OWNERS.get(attribute)?.test(tag.name))
    return whole(kindOf(tag.name, attribute));
  if (LIST_ATTRIBUTE.test(attribute)) return candidates;
  if (MAYBE_IMAGE_ATTRIBUTE.test(attribute)) return maybeImage;
  if (attribute === 'style') return cssUrls;
  return tag.name === 'meta' && attribute === 'content' ? metaReader(tag) : undefined;
}
