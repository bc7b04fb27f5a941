import type { Finder } from '@urikit/find';
import { escapeText, linkWriter } from '@urikit/find/internal';
import type { Uri } from '@urikit/uri';
import { Backlog } from '../input/backlog.js';
import type { Console } from '../console.js';
import { printableHtml } from '../terminal.js';

/** Prints text as HTML, with an `<a>` for each link to which `accept` gives a URI. */
export async function printAsHtml(
  finder: Finder,
  reader: AsyncIterable<string>,
  accept: (uri: Uri, text: string) => Uri | null,
  console: Console,
): Promise<void> {
  const write = linkWriter({});
  const backlog = new Backlog((text) => {
    console.print(printableHtml(escapeText(text)));
  });
  for await (const { uri: found, text, start, end } of finder.stream(backlog.record(reader))) {
    const uri = accept(found, text);
    if (uri === null) continue;
    backlog.passTo(start);
    backlog.skipTo(end);
    console.print(printableHtml(write({ uri, text })));
  }
  backlog.passTo();
}
