import type { Finder } from '@urikit/find';
import type { DocumentLink } from '@urikit/find/documents';
import { LineCounter, type Position } from '@urikit/find/internal';
import { Uri } from '@urikit/uri';
import { decodeHTMLStrict } from 'entities/decode';
import { Lookahead } from '../../input/lookahead.js';
import { mapped } from '../../input/mapped.js';
import { Passage } from '../passage.js';
import { linksIn, offsetsIn, type OnFault } from '../reading.js';
import { ENTITY, MAX_VALUE_LENGTH, settledLength, type Value, XmlReader } from './values.js';

export interface XmlContext {
  readonly finder: Finder;
  /** For the HTML that a feed holds. */
  readonly html: (source: string) => AsyncIterable<DocumentLink>;
  readonly onFault: OnFault;
  /** Hears of a relative link. It is left out, since what it counts from depends on the vocabulary. */
  readonly onRelative: () => void;
}

/** A link, and where it starts in the text of its value. */
type Found = Omit<DocumentLink, keyof Position> & { readonly start: number };

/** Such as `loc`, `xlink:href` and `xmlUrl`. Their value is one address, whose last character is no punctuation. */
const HOLDS_ADDRESS = /(?:href|src|url|uri|loc|link)$/i;
/** RSS has HTML in these without saying so. */
const HOLDS_HTML = /^(?:description|content:encoded)$/;
const HTML_TAG = /<\/?(?:a|p|br|img|div|span|[uo]l|li|h[1-6]|em|strong|[bi]|pre|code|table|iframe)[\s/>]/i;
const ANY_TAG = /<[a-z][a-z\d]*[\s/>]/i;
/** It has no scheme, and names more than a place in the file itself. */
const RELATIVE = /^\s*(?![a-z][a-z\d+.-]*:)[^#\s]/i;

async function* linksInHtml(source: string, { html, onRelative }: XmlContext): AsyncGenerator<Found> {
  const offsetOf = offsetsIn(source);
  for await (const link of html(source)) {
    if (link.uri.isAbsolute()) yield { ...link, start: offsetOf(link) };
    else if (RELATIVE.test(link.uri.toString())) onRelative();
  }
}

/** One at a time, since a value may hold a million. */
function* linksInText(shown: string, finder: Finder, decoded?: Passage): Generator<Found> {
  for (const { uri, text, start } of finder.matches(shown))
    yield { uri, text, start: decoded?.originOf(start) ?? start, kind: 'text' };
}

function linksInValue(
  { passage: { text }, name, isTypedHtml, isBroken }: Value,
  context: XmlContext,
): Iterable<Found> | AsyncIterable<Found> {
  const address = text.trim();
  if (address === '') return [];
  if (isBroken) return linksInText(text, context.finder);
  const uri = HOLDS_ADDRESS.test(name) && /^https?:\/\/\S+$/i.test(address) ? Uri.parse(address) : null;
  if (uri !== null) return [{ uri, text: address, start: text.indexOf(address), kind: 'text' }];
  if (/(?:^|:)(?:href|src)$/.test(name) && RELATIVE.test(address)) context.onRelative();

  const mayBeHtml = isTypedHtml === true || HOLDS_HTML.test(name);
  if ((mayBeHtml ? ANY_TAG : HTML_TAG).test(text) && text.length <= MAX_VALUE_LENGTH)
    return linksInHtml(text, context);
  if (!mayBeHtml) return linksInText(text, context.finder);
  // Without a tag it may as well be plain text, so `&copy=1` must stay, which a browser would decode.
  const shown = new Passage(text);
  shown.unescape(text, 0, ENTITY, decodeHTMLStrict);
  return linksInText(shown.text, context.finder, shown);
}

/** The input in stretches that each end with a tag, but for the last. */
async function* stretchesOf(chunks: AsyncIterable<string>, onFault: OnFault): AsyncGenerator<string> {
  let held = '';
  let nextTry = 0;
  for await (const chunk of chunks) {
    if ((held += chunk).length < nextTry) continue;
    let length = settledLength(held);
    if (held.length - length > MAX_VALUE_LENGTH) {
      onFault('has over 32 MiB between two tags; read that in pieces, which may cut a link');
      length = held.length;
    }
    yield held.slice(0, length);
    held = held.slice(length);
    // A long value is tried again only when it has doubled, which keeps the time linear.
    nextTry = Math.min(2 * held.length, MAX_VALUE_LENGTH + 1);
  }
  yield held;
}

/** The links in the text, attributes and comments of an XML document. */
export async function* linksInXml(
  text: AsyncIterable<string>,
  context: XmlContext,
): AsyncGenerator<DocumentLink> {
  const chunks = new Lookahead(text);
  if (/^\s*[^\s<]/.test((await chunks.sample((chunk) => /\S/.test(chunk))).join(''))) {
    context.onFault('not XML; read as text');
    yield* linksIn(
      mapped(chunks, (chunk) => Passage.verbatim(chunk)),
      context.finder,
    );
    return;
  }
  const reader = new XmlReader(context.onFault);
  const lines = new LineCounter();
  for await (const source of stretchesOf(chunks, context.onFault)) {
    let counted = 0;
    for (const value of reader.values(source)) {
      const placed = ({ uri, text, kind, rel, start }: Found): DocumentLink => {
        lines.feed(source.slice(counted, (counted = value.passage.originOf(start))));
        return { uri, text, kind, ...(rel && { rel }), ...lines.position };
      };
      const links = linksInValue(value, context);
      // Most values have no link, and `for await` would cost each of them a turn.
      if (Symbol.iterator in links) for (const link of links) yield placed(link);
      else for await (const link of links) yield placed(link);
    }
    lines.feed(source.slice(counted));
  }
}
