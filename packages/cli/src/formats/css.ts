import { Finder } from '@urikit/find';
import {
  type DocumentContents,
  Extractor,
  type ExtractorOptions,
  type Sighting,
} from '@urikit/find/documents';
import { cssUrls } from '@urikit/find/internal';

/** A string and a bare `url()` are matched too, since `/*` in one starts no comment. */
const COMMENT = /(\/\*[^]*?(?:\*\/|$))|"[^"\n]*"?|'[^'\n]*'?|url\([^"'()\s]*/gi;
/** `@import "tailwindcss"`, `~bootstrap/a.css` and `@scope/theme.css` name packages, which a bundler looks up. */
const PACKAGE = /^[~@]|^[\w-]+(?:\/[\w-]+)*$/;

/** The targets in a style sheet, and the links in its comments. */
export class CssExtractor extends Extractor {
  readonly #finder: Finder;

  constructor(options: ExtractorOptions) {
    super(options, { optionNames: [], maxLength: 32 * 1024 * 1024 });
    this.#finder = options.finder ?? new Finder();
  }

  protected override read(document: string): DocumentContents {
    const sightings: Sighting[] = cssUrls(document)
      .filter(({ url, kind }) => url !== '' && !(kind === 'resource' && PACKAGE.test(url)))
      .map(({ url, index, kind }) => ({ offset: index, text: url, kind, extra: {} }));
    for (const { 1: comment, index } of document.matchAll(COMMENT)) {
      for (const { uri, text, start } of comment ? this.#finder.findAll(comment.replace(/\*\/$/, '')) : [])
        sightings.push({ offset: index + start, uri, text, kind: 'text', extra: {} });
    }
    return { sightings };
  }
}
