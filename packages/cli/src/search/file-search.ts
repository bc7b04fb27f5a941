import type { Finder } from '@urikit/find';
import type { DocumentLink, ExtractorOptions } from '@urikit/find/documents';
import { LineCounter, type Position } from '@urikit/find/internal';
import { type Uri, UriNormalizer } from '@urikit/uri';
import type { Console } from '../console.js';
import { Backlog } from '../input/backlog.js';
import type { Input } from '../input/inputs.js';
import { TextReader } from '../input/text-reader.js';
import type { Format, Options } from '../options/options.js';
import type { Report } from '../output/report.js';
import { baseFor } from './base.js';
import { extractorFor, wholeDocument } from './documents.js';
import { formatOf } from './format-of.js';
import type { FoundLink } from './found-link.js';
import { RelativeTargets } from './relative-targets.js';

/** A document with more links than this waits for its report in between, so that they do not pile up. */
const LINKS_PER_BATCH = 4096;

/** What the searches of all files in a run share. */
export interface SearchContext {
  readonly options: Options;
  readonly finder: Finder;
  readonly console: Console;
  readonly report: Report;
  /** Whether a link passes the filters. */
  readonly passes: (uri: Uri, text: string) => boolean;
}

/** Reads one input in its format, and hands its links to the report. */
export class FileSearch {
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

  async read(bytes: AsyncIterable<Buffer>): Promise<void> {
    const format = formatOf(this.input.name, this.#options);
    if (this.#options.linkify) await this.#linkify(this.#text(bytes, format), format);
    else if (format === 'mail') await this.#readMail(bytes);
    else if (format === 'text') await this.#readText(this.#text(bytes, format));
    else if (format === 'csv' || format === 'json') await this.#readData(this.#text(bytes, format), format);
    else await this.#readDocument(this.#text(bytes, format), format);

    if (this.#reader?.hasMissedUtf16)
      this.#warn('read as UTF-8, but has links in UTF-16. --encoding utf-16le reads those');
    if (this.#reader?.isSkipped) return;
    this.context.report.endFile?.(this.input.name);
    if (this.#fault === undefined) return;
    // An extension is a hint, but a format that was asked for is a claim that a script may rely on.
    if (this.#options.format === format) throw new Error(this.#fault);
    this.#warn(this.#fault);
  }

  readonly #onFault = (message: string): void => {
    this.#fault ??= message;
  };

  #warn(message: string): void {
    this.context.console.warn(`${this.input.name}: ${message}`);
  }

  #text(bytes: AsyncIterable<Buffer>, format: Format, encoding = this.#options.encoding): TextReader {
    const isDocument = format === 'html' || format === 'pod';
    return (this.#reader = new TextReader(bytes, {
      encoding,
      isDocument,
      skipBinary: this.input.folder !== undefined,
    }));
  }

  /** Gives the URI to show for a link, or null if the filters drop it. */
  #accept(found: Uri, text: string): Uri | null {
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
    const link: FoundLink = { uri: uri.toString(), text, file: this.input.name, position, kind, rel, format };
    this.context.report.add(link);
  }

  #addPlaced(link: DocumentLink, format: Format): void {
    // The reader of POD has no option for this.
    if (link.kind === 'code' && !this.#options.code) return;
    this.#add(link, this.#needsPositions ? { line: link.line, column: link.column } : undefined, format);
  }

  async #linkify(reader: TextReader, format: Format): Promise<void> {
    const { printAsHtml } = await import('./linkify.js');
    if (format === 'mail') this.#onFault('--linkify does not decode mail; read as text');
    await printAsHtml(reader, format, {
      ...this.context,
      accept: this.#accept.bind(this),
      onFault: this.#onFault,
    });
  }

  async #readText(reader: TextReader): Promise<void> {
    const lines = this.#needsPositions ? new LineCounter() : undefined;
    const backlog = lines && new Backlog(lines.feed.bind(lines));
    const relatives = await RelativeTargets.of(this.input.name, this.#options);
    const chunks = relatives?.record(reader) ?? reader;
    for await (const { uri, text, start } of this.context.finder.stream(backlog?.record(chunks) ?? chunks)) {
      backlog?.passTo(start);
      this.#add({ uri, text, kind: 'text' }, lines?.position, 'text');
    }
    if (relatives !== undefined)
      for (const link of relatives.links()) this.#addPlaced(link, relatives.format);
  }

  async #readData(reader: TextReader, format: 'csv' | 'json'): Promise<void> {
    const { DECODERS, linksIn } = await import('../formats/data.js');
    for await (const link of linksIn(DECODERS[format](reader, this.#onFault), this.context.finder))
      this.#addPlaced(link, format);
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
      html: (locate) => extractorFor('html', this.#extractorOptions(locate)),
      onFault: this.#onFault,
      isConverted,
    });
    for await (const link of links) this.#addPlaced(link, 'mail');
  }

  async #readDocument(reader: TextReader, format: Format): Promise<void> {
    const extractor = await extractorFor(
      format,
      this.#extractorOptions((position) => position),
    );
    // A walk must look into a large file first, since it may be a binary one to skip.
    const size = this.input.folder === undefined ? this.input.size : undefined;
    let count = 0;
    for (const link of extractor.links(await wholeDocument(reader, size, extractor.maxLength))) {
      this.#addPlaced(link, format);
      if (++count % LINKS_PER_BATCH > 0) continue;
      await this.context.report.catchUp?.();
      await this.context.console.flush();
    }
  }

  #extractorOptions(locate: (position: Position) => Position): ExtractorOptions & { code: boolean } {
    const { finder, report, console } = this.context;
    const file = this.input.name;
    return {
      finder,
      base: baseFor(this.input, this.#options.base),
      code: this.#options.code,
      onInvalid: ({ text, line, column, error }) => {
        const position = locate({ line, column });
        if (report.addInvalid?.({ uri: text, text, file, position }, error.message)) return;
        console.warn(
          `${file}:${position.line}:${position.column}: skipped a target that is no URI. ${error.message}`,
        );
      },
    };
  }
}
