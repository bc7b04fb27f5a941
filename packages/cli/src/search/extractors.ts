import { type Extractor, type ExtractorOptions, PodExtractor } from '@urikit/find/documents';
import type { Position } from '@urikit/find/internal';
import { type Dialect, PageExtractor, type PageListeners } from '@urikit/find/pages';
import { finderFor } from './finders.js';

/** How to read a document. It is plain data, so that it can go to another thread. */
export interface Reading {
  readonly syntax: Dialect | 'html' | 'css' | 'notebook' | 'pod';
  readonly schemeless?: boolean | undefined;
  readonly code?: boolean | undefined;
  readonly base?: string | undefined;
}

/** They hear of what a document has besides links. No outline comes from a thread. */
export interface Listeners extends PageListeners {
  readonly onInvalid?: (text: string, position: Position, reason: string) => void;
}

export async function extractorFor(
  { syntax, schemeless, code, base }: Reading,
  listeners: Listeners,
): Promise<Extractor> {
  const options: ExtractorOptions = {
    finder: await finderFor(schemeless),
    base,
    onInvalid: ({ text, line, column, error }) =>
      listeners.onInvalid?.(text, { line, column }, error.message),
  };
  if (syntax === 'css') return new (await import('../formats/css.js')).CssExtractor(options);
  if (syntax === 'pod') return new PodExtractor(options);
  if (syntax === 'notebook')
    return new (await import('../formats/notebook.js')).NotebookExtractor({ ...options, code });
  return new PageExtractor(syntax, { ...options, code }, listeners);
}
