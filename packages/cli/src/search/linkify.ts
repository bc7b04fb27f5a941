import type { Finder } from '@urikit/find';
import { escapeText, linkWriter } from '@urikit/find/internal';
import type { Uri } from '@urikit/uri';
import { Backlog } from '../input/backlog.js';
import type { Console } from '../console.js';
import { DECODERS, Trail } from '../formats/data.js';
import type { OnFault } from '../formats/reading.js';
import type { Format } from '../options/options.js';
import { printableHtml } from '../terminal.js';

interface LinkifyContext {
  readonly finder: Finder;
  readonly console: Console;
  readonly accept: (uri: Uri, text: string) => Uri | null;
  readonly onFault: OnFault;
}

/** Prints text as HTML, with an `<a>` for each link to which `accept` gives a URI. CSV and JSON keep their syntax. */
export async function printAsHtml(
  reader: AsyncIterable<string>,
  format: Format,
  { finder, console, accept, onFault }: LinkifyContext,
): Promise<void> {
  const write = linkWriter({});
  const print = (text: string): void => {
    console.print(printableHtml(escapeText(text)));
  };
  let backlog: Backlog | Trail;
  let chunks: AsyncIterable<string>;
  if (format === 'csv' || format === 'json') {
    backlog = new Trail(print);
    chunks = backlog.record(DECODERS[format](reader, onFault));
  } else {
    backlog = new Backlog(print);
    chunks = backlog.record(reader);
  }
  for await (const { uri: found, text, start, end } of finder.stream(chunks)) {
    const uri = accept(found, text);
    if (uri === null) continue;
    backlog.passTo(start);
    backlog.skipTo(end);
    console.print(printableHtml(write({ uri, text })));
  }
  backlog.passTo();
}
