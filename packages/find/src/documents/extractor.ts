import {
  InvalidArgumentError,
  InvalidUriError,
  Uri,
  type UriLike,
  UriNormalizer,
  UriResolver,
} from '@urikit/uri';
import {
  checkArray,
  checkFunction,
  checkKeys,
  checkLimit,
  checkString,
  isRegExp,
  isScriptScheme,
  SCHEME,
} from '@urikit/uri/internal';
import { checkSchemeList } from '../finders/finder-options.js';
import { checkFinder, Finder } from '../finders/finder.js';
import { LineCounter, type Position } from '../line-counter.js';
import type { Match } from '../match.js';
import { SchemelessFinder } from '../finders/schemeless/schemeless-finder.js';
import type { DecodedText } from './decoded-text.js';
import { DocumentError, readOrRefuse } from './document-error.js';

/** `text` and `code` are links that a finder saw; the others are targets that the markup names. */
export type LinkKind = 'link' | 'image' | 'resource' | 'definition' | 'text' | 'code';

/** One link in a document, with the line and column at which it starts. */
export interface DocumentLink extends Position {
  /** The link parsed, and resolved if there is a base. Without one it may be relative. */
  readonly uri: Uri;
  /** The link as a reader sees it: escapes decoded, but not resolved. */
  readonly text: string;
  /** What the link is for, or where it was found. */
  readonly kind: LinkKind;
  /** The words of the `rel` attribute in lower case, such as `['preconnect']`, if the HTML element has one. */
  readonly rel?: readonly string[];
}

/** The options of every extractor. An unknown one, or one of the wrong type, throws `InvalidArgumentError`. */
export interface ExtractorOptions {
  /** What relative references are resolved against. Without one they stay relative. */
  base?: UriLike;
  /** What finds the links in running text. By default a plain `Finder`, which needs a scheme. */
  finder?: Finder;
  /** Short for `finder: new SchemelessFinder()`. */
  schemeless?: boolean;
  /** Keep only these schemes; all, if the list is empty. */
  schemes?: readonly string[];
  /** Drop the links with these schemes, even if `schemes` lists them. */
  excludeSchemes?: readonly string[];
  /** Patterns, or their sources, for links to ignore. They see what `uris` would give. */
  stopUris?: readonly (string | RegExp)[];
  /** Returns true for a link to ignore. */
  stopCallback?: (uri: Uri, text: string, extractor: Extractor) => boolean;
  /** Give each URI as `UriNormalizer.normalize` writes it. Default `false`. */
  useCanonical?: boolean;
  /** Is called for each target that is no URI, and so is in no result. */
  onInvalid?: (
    target: Position & {
      /** The target, with its escapes decoded. */
      text: string;
      /** Why it is no URI. */
      error: InvalidUriError;
    },
  ) => void;
  /** The longest document, in characters. A longer one throws `DocumentError`. Default 8 Mi for Markdown, else 32 Mi. */
  maxLength?: number;
}

/** A link as `Extractor.read` reports it, before it is resolved and filtered. */
export interface Sighting<Extra = object> {
  /** Where the link starts in the text that `read` got. */
  readonly offset: number;
  /** The link, with the format's escapes decoded. */
  readonly text: string;
  /** What the link is for, or where it was found. */
  readonly kind: LinkKind;
  /** The link, if it is parsed already. Otherwise the extractor parses `text` and resolves it against the base. */
  readonly uri?: Uri;
  /** Whether the document itself asks to ignore a link of this name. */
  readonly isStopped?: (name: string) => boolean;
  /** The format's own fields of the result. */
  readonly extra: Extra;
}

/** What `Extractor.read` found in a document. */
export interface DocumentContents<Extra = object> {
  /** The links, in any order. */
  readonly sightings: Sighting<Extra>[];
  /** The base that the document declares. */
  readonly base?: string | undefined;
}

// prettier-ignore
const OPTION_NAMES = [
  'base', 'finder', 'schemeless', 'schemes', 'excludeSchemes', 'stopUris', 'stopCallback', 'useCanonical', 'onInvalid', 'maxLength',
];

function stopPattern(pattern: unknown): RegExp {
  if (isRegExp(pattern)) return pattern;
  const source = checkString('An item of stopUris that is no RegExp', pattern);
  try {
    return new RegExp(source);
  } catch {
    throw new InvalidArgumentError(`stopUris takes patterns, and ${JSON.stringify(source)} is none`);
  }
}

const COLON_WITHOUT_SCHEME = new RegExp(`^(?!${SCHEME}:)[^/?#]*:`);

/** Reads a target as browsers do: line breaks and tabs in it are dropped, and a colon need not end a scheme. */
function parseTarget(text: string, base: Uri | undefined): Uri {
  const target = text.replace(/[\t\r\n]/g, '').trim();
  const reference = COLON_WITHOUT_SCHEME.test(target) ? `./${target}` : target;
  const uri = new Uri(reference);
  return base === undefined || uri.isAbsolute() ? uri : UriResolver.resolve(base, uri);
}

/**
 * What the extractors of all formats share: resolving, filtering and locating. An extractor keeps no state, so one
 * can read many documents. For another format, subclass it and write `read`.
 *
 * @example
 * class PlaylistExtractor extends Extractor {
 *   constructor(base: string) {
 *     super({ base }, { optionNames: [], maxLength: 1_000_000 });
 *   }
 *   protected override read(document: string) {
 *     const lines = [...document.matchAll(/^[^#\s].*$/gm)];
 *     return {
 *       sightings: lines.map((line) => ({ offset: line.index, text: line[0], kind: 'resource' as const, extra: {} })),
 *     };
 *   }
 * }
 * new PlaylistExtractor('https://example.com/').uris('#EXTM3U\na.mp3'); // => ['https://example.com/a.mp3']
 */
export abstract class Extractor<Extra extends object = object> {
  /** The longest document that `extract` takes, in characters. */
  readonly maxLength: number;
  readonly #options: ExtractorOptions;
  readonly #base: Uri | undefined;
  readonly #finder: Finder;
  readonly #schemes: readonly string[];
  readonly #excludedSchemes: readonly string[];
  readonly #stopPatterns: readonly RegExp[];

  /** Checks the user's options. A subclass describes its format in the second argument. */
  protected constructor(
    options: ExtractorOptions,
    format: {
      /** The options that the subclass takes beside `ExtractorOptions`. Any other throws. */
      optionNames: readonly string[];
      /** The default for the option `maxLength`. */
      maxLength: number;
    },
  ) {
    checkKeys('Extractor options', options, [...OPTION_NAMES, ...format.optionNames]);
    const {
      base,
      finder,
      schemeless,
      schemes = [],
      excludeSchemes = [],
      stopUris = [],
      maxLength = format.maxLength,
    } = options;
    checkLimit('maxLength', maxLength);
    checkFunction('stopCallback', options.stopCallback);
    checkFunction('onInvalid', options.onInvalid);
    this.maxLength = maxLength;
    this.#options = { ...options };
    this.#base = base === undefined ? undefined : new Uri(base);
    this.#finder = checkFinder(finder ?? (schemeless ? new SchemelessFinder() : new Finder()));
    this.#schemes = checkSchemeList('schemes', schemes);
    this.#excludedSchemes = checkSchemeList('excludeSchemes', excludeSchemes);
    this.#stopPatterns = checkArray('stopUris', stopUris).map(stopPattern);
  }

  /**
   * Every link, in the order of the document. A script such as `javascript:` is never among them.
   * A document that is too large throws `DocumentError`.
   *
   * @example
   * const [link] = new MarkdownExtractor().extract('# Title\n![Logo](logo.png)');
   * [link.text, link.kind, link.line, link.column]; // => ['logo.png', 'image', 2, 9]
   */
  extract(source: string): (DocumentLink & Extra)[] {
    return [...this.#links(source)];
  }

  /**
   * Like `extract`, but makes each link only when it is asked for, which takes far less memory for a document with
   * very many. The whole document is still read first.
   *
   * @example
   * const [first] = new MarkdownExtractor().links('[a](x.md) [b](y.md)');
   * first.text; // => 'x.md'
   */
  links(source: string): IterableIterator<DocumentLink & Extra> {
    return this.#links(source);
  }

  *#links(source: string): Generator<DocumentLink & Extra> {
    if (checkString('The document', source).length > this.maxLength) {
      throw new DocumentError('too-large', `The document is over maxLength, ${this.maxLength} characters`);
    }
    const document = this.prepare(source.replace(/^\ufeff/, ''));
    const { waiting, declaredBase } = this.#readInReverse(document);
    const base = this.#baseFor(declaredBase);
    const lines = new LineCounter();
    let counted = 0;
    for (let sighting; (sighting = waiting.pop());) {
      lines.feed(document.slice(counted, sighting.offset));
      counted = sighting.offset;
      const uri = this.#uriOf(sighting, base, lines.position);
      if (uri === null) continue;
      const link = { uri, text: sighting.text, kind: sighting.kind, ...lines.position, ...sighting.extra };
      if (!sighting.isStopped?.(this.nameOf(link)) && !this.#isStopped(link)) yield link;
    }
  }

  /** The sightings from the last to the first, so that each can be let go once it is used. A subclass may keep its own list. */
  #readInReverse(document: string): { waiting: Sighting<Extra>[]; declaredBase: string | undefined } {
    const { sightings, base } = readOrRefuse(() => this.read(document));
    return { waiting: sightings.sort((a, b) => a.offset - b.offset).toReversed(), declaredBase: base };
  }

  /** Every link as a string, in order and with repeats. */
  uris(source: string): string[] {
    return this.extract(source).map((link) => this.nameOf(link));
  }

  /**
   * The links, grouped by what `uris` gives for them.
   *
   * @example
   * new MarkdownExtractor().details('[a](x.md)\n[b](x.md)').get('x.md')?.map(({ line }) => line); // => [1, 2]
   */
  details(source: string): Map<string, (DocumentLink & Extra)[]> {
    const groups = new Map<string, (DocumentLink & Extra)[]>();
    for (const link of this.extract(source)) {
      if (!groups.get(this.nameOf(link))?.push(link)) groups.set(this.nameOf(link), [link]);
    }
    return groups;
  }

  /** The text that `read` gets. Every character must keep its line and column. */
  protected prepare(document: string): string {
    return document;
  }

  /** Finds the links of one format. It gets the document without a byte order mark, after `prepare`. */
  protected abstract read(document: string): DocumentContents<Extra>;

  /** The string that stands for a link in `uris` and `details`, and that stop patterns see. By default its URI. */
  protected nameOf(link: DocumentLink): string {
    return link.uri.toString();
  }

  #isStopped(link: DocumentLink): boolean {
    const scheme = link.uri.getScheme();
    if (isScriptScheme(scheme) || this.#excludedSchemes.includes(scheme)) return true;
    if (this.#schemes.length > 0 && !this.#schemes.includes(scheme)) return true;
    if (this.#stopPatterns.some((pattern) => this.nameOf(link).search(pattern) >= 0)) return true;
    return Boolean(this.#options.stopCallback?.(link.uri, link.text, this));
  }

  /**
   * The links in running text, each with its place in the source. It takes a type that only urikit's readers make.
   *
   * @hidden
   */
  protected *findIn(decoded: DecodedText): Iterable<Match & { offset: number }> {
    const finder = this.#finder;
    // A subclass's own `findAll` has the last word. Without one, no list of all matches is needed.
    const isStandard = finder.findAll === Finder.prototype.findAll;
    const matches = isStandard
      ? Finder.prototype.matches.call(finder, decoded.text)
      : finder.findAll(decoded.text);
    for (const { uri, text, start, end } of matches) {
      yield { uri, text, start, end, offset: decoded.originOf(start) };
    }
  }

  /** A declared base that is no URI is ignored, as browsers ignore it. */
  #baseFor(declared: string | undefined): Uri | undefined {
    try {
      const base = declared === undefined ? this.#base : parseTarget(declared, this.#base);
      return isScriptScheme(base?.scheme) ? this.#base : base;
    } catch (error) {
      if (error instanceof InvalidUriError) return this.#base;
      throw error;
    }
  }

  #uriOf({ uri: found, text }: Sighting<Extra>, base: Uri | undefined, position: Position): Uri | null {
    try {
      const uri = found ?? parseTarget(text, base);
      return this.#options.useCanonical ? UriNormalizer.normalize(uri) : uri;
    } catch (error) {
      if (!(error instanceof InvalidUriError)) throw error;
      this.#options.onInvalid?.({ ...position, text, error });
      return null;
    }
  }
}
