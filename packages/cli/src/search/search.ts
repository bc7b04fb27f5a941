import type { Finder } from '@urikit/find';
import type { Uri } from '@urikit/uri';
import type { Console } from '../console.js';
import type { Input } from '../input/inputs.js';
import type { Options } from '../options/options.js';
import type { Report } from '../output/report.js';
import { FileSearch, type SearchContext } from './file-search.js';
import { linkFilter } from './filter.js';
import { keepHeapSmall, LARGE_INPUT } from './heap.js';

/** Reads inputs one after another, and hands their links to the report. */
export class Search {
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
    this.#context = { options, finder, console, report, passes };
  }

  read(input: Input): Promise<void> {
    return new FileSearch(input, this.#context).read(this.#paced(input));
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
