import { Finder } from '@urikit/find';
import {
  type DocumentContents,
  Extractor,
  type LinkKind,
  MarkdownExtractor,
  type MarkupOptions,
  type Position,
  type Sighting,
} from '@urikit/find/documents';
import type { Node } from 'jsonc-parser';
import libraries from '../libraries.cjs';
import { addString } from './json.js';
import { Passage } from './passage.js';
import { offsetsIn } from './reading.js';

/** Whether a document is the JSON of a Jupyter notebook. Before version 4, its cells were in worksheets. */
export function isNotebook(document: string): boolean {
  try {
    const { cells, worksheets } = JSON.parse(document) as Record<string, unknown>;
    return Array.isArray(cells ?? worksheets);
  } catch {
    return false;
  }
}

function memberOf(object: Node, name: string): Node | undefined {
  return libraries.jsonc().findNodeAtLocation(object, [name]);
}

/** The text of a string, or of a list of lines. */
function passageOf(node: Node, document: string): Passage {
  const passage = new Passage(document);
  for (const { type, offset, length } of node.children ?? [node])
    if (type === 'string') addString(passage, document.slice(offset + 1, offset + length - 1), offset + 1);
  return passage;
}

/** The links in a notebook. Its Markdown cells are read as such, and each other string as text. */
export class NotebookExtractor extends Extractor {
  readonly #finder: Finder;
  readonly #code: boolean;

  constructor({ code = true, ...options }: MarkupOptions) {
    super(options, { optionNames: [], maxLength: 32 * 1024 * 1024 });
    this.#finder = options.finder ?? new Finder();
    this.#code = code;
  }

  protected override read(document: string): DocumentContents {
    const root = libraries.jsonc().parseTree(document);
    return { sightings: root === undefined ? [] : [...this.#linksIn(root, document, 'text')] };
  }

  *#linksIn(node: Node, document: string, kind: LinkKind): Generator<Sighting> {
    if (node.type === 'string') {
      const passage = passageOf(node, document);
      for (const { uri, text, start } of this.#finder.findAll(passage.text))
        yield { offset: passage.originOf(start), uri, text, kind, extra: {} };
    }
    const cellType: unknown = memberOf(node, 'cell_type')?.value;
    if (cellType === 'code' && !this.#code) return;
    const markdown = cellType === 'markdown' ? memberOf(node, 'source') : undefined;
    if (markdown !== undefined) yield* this.#linksInMarkdown(passageOf(markdown, document));
    for (const child of node.children ?? [])
      if (child !== markdown?.parent)
        yield* this.#linksIn(child, document, cellType === 'code' ? 'code' : kind);
  }

  /** Relative targets and those that are no URI go on as text, to be resolved or reported with the others. */
  #linksInMarkdown(cell: Passage): Sighting[] {
    const offsetOf = offsetsIn(cell.text);
    const sightings: Sighting[] = [];
    const sighting = (link: Position & { text: string }, kind: LinkKind): Sighting => ({
      offset: cell.originOf(offsetOf(link)),
      text: link.text,
      kind,
      extra: {},
    });
    const extractor = new MarkdownExtractor({
      finder: this.#finder,
      code: this.#code,
      onInvalid: (target) => sightings.push(sighting(target, 'link')),
    });
    for (const link of extractor.extract(cell.text))
      sightings.push({ ...sighting(link, link.kind), ...(link.uri.isAbsolute() && { uri: link.uri }) });
    return sightings;
  }
}
