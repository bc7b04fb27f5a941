import type { Finder } from '@urikit/find';
import { LineCounter, type Position } from '@urikit/find/internal';
import { type Uri, UriNormalizer } from '@urikit/uri';
import { extractorFor, wholeDocument } from './documents.js';
import { formatOf } from './format-of.js';
import type { FoundLink } from './found-link.js';
import { RelativeTargets } from './relative-targets.js';
import { linkFilter } from './filter.js';
import { Backlog } from '../input/backlog.js';
import type { Input } from '../input/inputs.js';
import { TextReader } from '../input/text-reader.js';
import type { Format, Options } from '../options/options.js';
import type { Console } from '../console.js';
import type { Report } from '../output/report.js';
import { keepHeapSmall, LARGE_INPUT } from './heap.js';

/** Gives the URI to show for a link, or null if the filters drop it. */
type Accept = (uri: Uri, text: string) => Uri | null;

/** Reads inputs one after another, and hands their links to the report. */
export class Search {
  readonly #finder: Finder;
  readonly #passes: (uri: Uri, text: string) => boolean;
  readonly #needsPositions: boolean;
  #bytesRead = 0;
  #linksFound = 0;

  constructor(
    private readonly options: Options,
    finder: Finder,
    private readonly console: Console,
    private readonly report: Report,
  ) {
    this.#finder = finder;
    this.#passes = linkFilter(options);
    this.#needsPositions = (options.json ?? options.position ?? options.check) === true;
  }

  async read(input: Input): Promise<void> {
    const format = formatOf(input.name, this.options);
    const reader = new TextReader(this.#paced(input), {
      encoding: this.options.encoding,
      isDocument: format === 'html' || format === 'pod',
      skipBinary: input.isWalked,
    });
    const accept = this.#acceptor(input, reader);
    if (this.options.linkify)
      await (await import('./linkify.js')).printAsHtml(this.#finder, reader, accept, this.console);
    else if (format === 'text') await this.#readText(input, reader, accept);
    else await this.#readDocument(input, format, reader, accept);
    if (reader.hasMissedUtf16)
      this.console.warn(
        `${input.name}: read as UTF-8, but has links in UTF-16. --encoding utf-16le reads those`,
      );
    if (!reader.isSkipped) this.report.endFile?.(input.name);
  }

  /** The input's bytes. Each chunk waits until the output of the one before has been taken. */
  async *#paced(input: Input): AsyncGenerator<Buffer> {
    for await (const chunk of input.open()) {
      const wasSmall = this.#bytesRead < LARGE_INPUT;
      this.#bytesRead += chunk.length;
      if (wasSmall && this.#bytesRead >= LARGE_INPUT) await keepHeapSmall(this.options);
      yield chunk;
      await this.console.flush();
      if (input.size === undefined && process.stdin.isTTY) continue;
      this.console.showProgress(
        () => `${(this.#bytesRead / 1e6).toFixed(0)} MB, ${this.#linksFound} links: ${input.name}`,
      );
    }
  }

  #acceptor(input: Input, reader: TextReader): Accept {
    let hasWarned = false;
    return (found, text) => {
      const uri = this.options.normalize ? UriNormalizer.normalize(found) : found;
      if (!this.#passes(uri, text)) return null;
      if (reader.hasGuessed && !hasWarned && /[^\0-\x7f]/.test(text)) {
        hasWarned = true;
        this.console.warn(
          `${input.name}: not UTF-8; guessed Windows-1252, and a link depends on that guess. --encoding names another encoding`,
        );
      }
      this.#linksFound++;
      return uri;
    };
  }

  #add(
    uri: Uri | null,
    text: string,
    input: Input,
    position: Position | undefined,
    kind: FoundLink['kind'],
    format: Format,
  ): void {
    if (uri === null) return;
    const link: FoundLink = { uri: uri.toString(), text, file: input.name, position, kind, format };
    this.report.add(link);
  }

  async #readText(input: Input, reader: TextReader, accept: Accept): Promise<void> {
    const lines = this.#needsPositions ? new LineCounter() : undefined;
    const backlog = lines && new Backlog(lines.feed.bind(lines));
    const relatives = await RelativeTargets.of(input.name, this.options);
    const chunks = relatives?.record(reader) ?? reader;
    for await (const { uri, text, start } of this.#finder.stream(backlog?.record(chunks) ?? chunks)) {
      backlog?.passTo(start);
      this.#add(accept(uri, text), text, input, lines?.position, 'text', 'text');
    }
    if (relatives === undefined) return;
    for (const { uri, text, line, column, kind } of relatives.links())
      this.#add(accept(uri, text), text, input, { line, column }, kind, relatives.format);
  }

  async #readDocument(
    input: Input,
    format: Exclude<Format, 'text'>,
    reader: TextReader,
    accept: Accept,
  ): Promise<void> {
    const extractor = await extractorFor(format, {
      finder: this.#finder,
      base: this.options.base,
      code: this.options.code,
      onInvalid: ({ text, line, column, error }) => {
        const link = { uri: text, text, file: input.name, position: { line, column } };
        if (this.report.addInvalid?.(link, error.message)) return;
        this.console.warn(
          `${input.name}:${line}:${column}: skipped a target that is no URI. ${error.message}`,
        );
      },
    });
    // A walk must look into a large file first, since it may be a binary one to skip.
    const document = await wholeDocument(
      reader,
      input.isWalked ? undefined : input.size,
      extractor.maxLength,
    );
    for (const { uri, text, line, column, kind } of extractor.extract(document)) {
      if (kind === 'code' && !this.options.code) continue;
      this.#add(
        accept(uri, text),
        text,
        input,
        this.#needsPositions ? { line, column } : undefined,
        kind,
        format,
      );
    }
  }
}
