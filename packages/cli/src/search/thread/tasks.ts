// What a thread does with a large document. All that goes in and comes out is plain data.
import type { DocumentLink } from '@urikit/find/documents';
import type { Position } from '@urikit/find/internal';
import { type Dialect, type Outline, outlineOf } from '@urikit/find/pages';
import { extractorFor, type Reading } from '../extractors.js';

export type Task = { readonly document: string } & (
  { readonly reading: Reading } | { readonly outlineAs: Dialect | 'html' }
);

export type Finding =
  | { readonly link: Omit<DocumentLink, 'uri'> & { readonly uri: string } }
  | { readonly invalid: [text: string, position: Position, reason: string] }
  | { readonly template: string }
  | { readonly outline: Outline };

const BATCH_SIZE = 4096;

export async function* perform(task: Task): AsyncGenerator<Finding[], void> {
  if ('outlineAs' in task) {
    yield [{ outline: outlineOf(task.document, task.outlineAs) }];
    return;
  }
  const batch: Finding[] = [];
  const extractor = await extractorFor(task.reading, {
    onInvalid: (...invalid) => batch.push({ invalid }),
    onTemplate: (template) => batch.push({ template }),
  });
  for (const link of extractor.links(task.document))
    if (batch.push({ link: { ...link, uri: link.uri.toString() } }) >= BATCH_SIZE) yield batch.splice(0);
  yield batch;
}
