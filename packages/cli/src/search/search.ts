import type { Finder } from '@urikit/find';
import type { Uri } from '@urikit/uri';
import type { Console } from '../console.js';
import type { Input } from '../input/inputs.js';
import { type NotText, notText } from '../input/not-text.js';
import { type Opened, withStart } from '../input/start.js';
import type { Options } from '../options/options.js';
import type { Report } from '../output/report.js';
import { FileSearch, type SearchContext } from './file-search.js';
import { linkFilter } from './filter.js';
import { keepHeapSmall, LARGE_INPUT } from './heap.js';
import { Omissions } from './omissions.js';

/** Reads inputs one after another, and hands their links to the report. */
export class Search {
  readonly omissions = new Omissions();
  readonly #context: SearchContext;
  #bytesRead = 0;
  #linksFound = 0;

  constructor(
    private readonly options: Options,
    finder: Finder,
    private readonly console: Console,
    report: Report,
  ) {
    const filter = linkFilter(options);
    const passes = (uri: Uri, text: string): boolean => {
      if (!filter(uri, text)) return false;
      this.#linksFound++;
      return true;
    };
    this.#context = { options, finder, console, report, passes, omissions: this.omissions };
  }

  async read(input: Input): Promise<void> {
    const opened = await withStart(this.#paced(input));
    try {
      const { format, encoding } = this.options;
      const binary = notText(input.name, opened.start, encoding);
      if (binary === undefined || (format === 'text' && input.folder === undefined))
        await new FileSearch(input, this.#context).read(opened);
      else if (input.folder === undefined) await this.#readBinary(input, opened, binary);
      else if (binary.links !== 'none') this.omissions.notText.add(input.name);
    } finally {
      await opened.close();
    }
  }

  /** An input that was asked for by name, and is not text. */
  async #readBinary(input: Input, opened: Opened, { links, what, advice }: NotText): Promise<void> {
    if (links === 'none') return this.#context.report.endFile?.(input.name);
    const search = new FileSearch(input, { ...this.#context, options: { ...this.options, format: 'text' } });
    if (links === 'some-plain') await search.read(opened);
    if (!search.hasSeenLink) throw new Error(`not text, but ${what}. ${advice}`);
    this.console.warn(
      `${input.name}: searched the bytes of ${what}; compressed parts were not read. ${advice}`,
    );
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
}
