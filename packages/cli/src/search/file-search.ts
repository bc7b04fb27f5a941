import type { Finder } from '@urikit/find';
import type { DocumentLink } from '@urikit/find/documents';
import { detached, LineCounter, type Position } from '@urikit/find/internal';
import type { Dialect } from '@urikit/find/pages';
import { type Uri, UriNormalizer } from '@urikit/uri';
import type { Console } from '../console.js';
import { isPlainlyMail } from '../formats/mail/recognize.js';
import { Backlog } from '../input/backlog.js';
import type { Input } from '../input/inputs.js';
import { Lookahead } from '../input/lookahead.js';
import { mapped } from '../input/mapped.js';
import type { Opened } from '../input/start.js';
import { TextReader } from '../input/text-reader.js';
import type { Format, Options } from '../options/options.js';
import type { Report } from '../output/report.js';
import { baseFor } from './base.js';
import type { Listeners, Reading } from './extractors.js';
import { finderFor } from './finders.js';
import { asksForMarkup, formatOf, lacksReader, languageOf } from './format-of.js';
import type { Omissions } from './omissions.js';

/** A document with more links than this waits for its report in between, so that they do not pile up. */
const LINKS_PER_BATCH = 4096;

/** What the searches of all files in a run share. */
export interface SearchContext {
  readonly options: Options;
  readonly finder: Finder;
  readonly console: Console;
  readonly report: Report;
  readonly omissions: Omissions;
  /** Whether a link passes the filters. */
  readonly passes: (uri: Uri, text: string) => boolean;
}

/** Reads one input in its format, and hands its links to the report. */
export class FileSearch {
  /** Whether the input had a link, even one that the filters dropped. */
  hasSeenLink = false;
  readonly #options: Options;
  readonly #needsPositions: boolean;
  #reader: TextReader | undefined;
  #hasWarnedOfGuess = false;
  /** The first way in which the input breaks the rules of its format. */
  #fault: string | undefined;

  constructor(
    private readonly input: Input,
    private readonly context: SearchContext,
  ) {
    this.#options = context.options;
    this.#needsPositions = (this.#options.json ?? this.#options.position ?? this.#options.check) === true;
  }

  async read({ start, bytes }: Opened): Promise<void> {
    const format = this.#formatOf(start);
    if (format === 'text' && (this.input.folder === undefined || lacksReader(this.input.name)))
      this.#onUnchecked();
    if (this.#options.linkify) await this.#linkify(this.#text(bytes, format), format);
    else if (format === 'mail') await this.#readMail(bytes);
    else if (format === 'text') await this.#readText(this.#text(bytes, format));
    else if (format === 'csv' || format === 'json') await this.#readData(this.#text(bytes, format), format);
    else if (format === 'xml') await this.#readXml(this.#text(bytes, format));
    else await this.#readDocument(this.#text(bytes, format), format);

    if (this.#reader?.hasMissedUtf16)
      this.#warn('read as UTF-8, but has links in UTF-16. --encoding utf-16le reads those');
    this.context.report.endFile?.(this.input.name);
    if (this.#fault === undefined) return;
    // An extension is a hint, but a format that was asked for is a claim that a script may rely on.
    if (this.#options.format === format) throw new Error(this.#fault);
    this.#warn(this.#fault);
  }

  /** A Maildir's files have no extension, or one that is a host's name. */
  #formatOf(start: Buffer): Format {
    const { format: given = 'auto', linkify } = this.#options;
    const format = formatOf(this.input.name, this.#options);
    return format === 'text' && given === 'auto' && !linkify && isPlainlyMail(start) ? 'mail' : format;
  }

  /** The input may have relative links that are not read. */
  readonly #onUnchecked = (): void => {
    if (this.#options.local ?? this.#options.offline) this.context.omissions.unchecked.add(this.input.name);
  };

  readonly #onFault = (message: string): void => {
    this.#fault ??= message;
  };

  #warn(message: string): void {
    this.context.console.warn(`${this.input.name}: ${message}`);
  }

  #text(bytes: AsyncIterable<Buffer>, format: Format, encoding = this.#options.encoding): TextReader {
    const isDocument = format === 'html' || format === 'pod' || format === 'xml';
    return (this.#reader = new TextReader(bytes, { encoding, isDocument }));
  }

  /** Gives the URI to show for a link, or null if the filters drop it. */
  #accept(found: Uri, text: string): Uri | null {
    this.hasSeenLink = true;
    const uri = this.#options.normalize ? UriNormalizer.normalize(found) : found;
    if (!this.context.passes(uri, text)) return null;
    if (this.#reader?.hasGuessed && !this.#hasWarnedOfGuess && /[^\0-\x7f]/.test(text)) {
      this.#hasWarnedOfGuess = true;
      this.#warn(
        'not UTF-8; guessed Windows-1252, and a link depends on that guess. --encoding names another encoding',
      );
    }
    return uri;
  }

  #add(
    { uri: found, text, kind, rel }: Omit<DocumentLink, keyof Position>,
    position: Position | undefined,
    format: Format,
  ): void {
    const uri = this.#accept(found, text);
    if (uri === null) return;
    const link = { uri: uri.toString(), text, file: this.input.name, position, kind, rel, format };
    // A report may keep a link, but must not keep its document. The finder's stream sees to that itself.
    const copies = format !== 'text' && {
      uri: detached(link.uri),
      text: detached(text),
      rel: rel?.map(detached),
    };
    this.context.report.add(copies ? { ...link, ...copies } : link);
  }

  #addPlaced(link: DocumentLink, format: Format): void {
    // The reader of POD has no option for this.
    if (link.kind === 'code' && !this.#options.code) return;
    this.#add(link, this.#needsPositions ? { line: link.line, column: link.column } : undefined, format);
  }

  async #linkify(reader: TextReader, format: Format): Promise<void> {
    const { printAsHtml } = await import('./linkify.js');
    if (format === 'mail' || format === 'xml')
      this.#onFault(`--linkify does not decode ${format}; read as text`);
    await printAsHtml(reader, format, {
      ...this.context,
      accept: this.#accept.bind(this),
      onFault: this.#onFault,
    });
  }

  async #readText(chunks: AsyncIterable<string>): Promise<void> {
    const finder = await finderFor(this.#options.schemeless, languageOf(this.input.name, this.#options));
    const lines = this.#needsPositions ? new LineCounter() : undefined;
    const backlog = lines && new Backlog(lines.feed.bind(lines));
    for await (const { uri, text, start } of finder.stream(backlog?.record(chunks) ?? chunks)) {
      backlog?.passTo(start);
      this.#add({ uri, text, kind: 'text' }, lines?.position, 'text');
    }
  }

  async #readData(reader: AsyncIterable<string>, format: 'csv' | 'json'): Promise<void> {
    const { DECODERS, linksIn } = await import('../formats/data.js');
    for await (const link of linksIn(DECODERS[format](reader, this.#onFault), this.context.finder))
      this.#addPlaced(link, format);
  }

  async #readXml(reader: TextReader): Promise<void> {
    const { linksInXml } = await import('../formats/xml/xml.js');
    const { finder } = this.context;
    const html = (source: string): AsyncIterable<DocumentLink> => this.#linksInHtml(source, undefined, {});
    const links = linksInXml(reader, { finder, html, onFault: this.#onFault, onRelative: this.#onUnchecked });
    for await (const link of links) this.#addPlaced(link, 'xml');
  }

  async #readMail(input: AsyncIterable<Buffer>): Promise<void> {
    const { linksInMail, openMail } = await import('../formats/mail/mail.js');
    const { isMail, isConverted, bytes } = await openMail(input, this.#options.encoding);
    if (!isMail) {
      this.#onFault('not mail; read as text');
      return this.#readText(this.#text(bytes, 'text', isConverted ? 'utf-8' : undefined));
    }
    const links = linksInMail(bytes, {
      finder: this.context.finder,
      html: (source, locate) => this.#linksInHtml(source, this.#base, this.#listeners(locate)),
      onFault: this.#onFault,
      isConverted,
    });
    for await (const link of links) this.#addPlaced(link, 'mail');
  }

  async *#linksInHtml(
    source: string,
    base: string | undefined,
    listeners: Listeners,
  ): AsyncGenerator<DocumentLink> {
    const { linksOfDocument } = await import('./documents.js');
    const { schemeless, code } = this.#options;
    for await (const batch of linksOfDocument(source, { syntax: 'html', schemeless, code, base }, listeners))
      yield* batch;
  }

  async #readDocument(reader: TextReader, format: Format & Reading['syntax']): Promise<void> {
    const { maxLengthOf, overLimit, wholeDocument } = await import('./documents.js');
    const chunks = new Lookahead(reader);
    // A notebook is JSON as well, and a check that chose the format itself can do with text. Neither has a limit.
    const mayFallBack = format === 'notebook' || !asksForMarkup(this.#options);
    let length = 0;
    if (mayFallBack) await chunks.sample((chunk) => (length += chunk.length) > maxLengthOf(format));
    if (length > maxLengthOf(format)) return this.#fallBack(chunks, format, overLimit(format));
    const document = await wholeDocument(chunks, mayFallBack ? undefined : this.input.size, format);
    try {
      await this.#addLinksOf(document, format);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'not-a-notebook') throw error;
      await this.#fallBack(mapped([document], String), format, 'not a notebook');
    }
  }

  #fallBack(chunks: AsyncIterable<string>, format: Format, fault: string): Promise<void> {
    this.#onFault(`${fault}; read as ${format === 'notebook' ? 'JSON' : 'text'}`);
    this.#onUnchecked();
    return format === 'notebook' ? this.#readData(chunks, 'json') : this.#readText(chunks);
  }

  async #addLinksOf(document: string, format: Format & Reading['syntax']): Promise<void> {
    const { linksOfDocument } = await import('./documents.js');
    const { report, console } = this.context;
    const { schemeless, code } = this.#options;
    const [{ pages }, file] = [report, this.input.name];
    const syntax = (format === 'markdown' ? pages?.dialectOf(file) : undefined) ?? format;
    const listeners: Listeners = {
      ...this.#listeners((position) => position),
      // Only Markdown gives one.
      onOutline: pages?.addOutline.bind(pages, file, syntax as Dialect),
    };
    let count = 0;
    for await (const batch of linksOfDocument(
      document,
      { syntax, schemeless, code, base: this.#base },
      listeners,
    )) {
      for (const link of batch) {
        this.#addPlaced(link, format);
        if (++count % LINKS_PER_BATCH > 0) continue;
        await report.catchUp?.();
        await console.flush();
      }
    }
  }

  get #base(): string | undefined {
    return baseFor(this.input, this.#options.base)?.toString();
  }

  #listeners(locate: (position: Position) => Position): Listeners {
    const { report, console } = this.context;
    const file = this.input.name;
    return {
      onInvalid(written, place, reason) {
        const [text, position] = [detached(written), locate(place)];
        if (report.addInvalid?.({ uri: text, text, file, position }, detached(reason))) return;
        console.warn(
          `${file}:${position.line}:${position.column}: skipped a target that is no URI. ${reason}`,
        );
      },
      onTemplate: (text) => report.addTemplate?.(file, detached(text)),
    };
  }
}
