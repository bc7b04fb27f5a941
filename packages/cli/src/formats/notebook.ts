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
import type { JSONVisitor } from 'jsonc-parser';
import libraries from '../libraries.cjs';
import { addString } from './json.js';
import { Passage } from './passage.js';
import { offsetsIn } from './reading.js';

/** The part of a JSON value that can hold links. A plot may have millions of numbers, so those are left out. */
interface Node {
  readonly offset: number;
  readonly length: number;
  /** The key under which it stands. */
  readonly name?: string | undefined;
  /** An object's keys and values in turn, or a list's items. A string has none. */
  readonly children?: Node[];
  readonly isList?: boolean;
}

/** It has a code, since an error loses its class on the way from a thread. */
const notANotebook = (): Error => Object.assign(new Error('not a notebook'), { code: 'not-a-notebook' });

/** Throws unless the document is the JSON of a Jupyter notebook. Before version 4, its cells were in worksheets. */
function parseNotebook(document: string): Node {
  const top: Node[] = [];
  const open = [top];
  let name: string | undefined;
  const add = (offset: number, length: number, children?: Node[], isList?: boolean): void => {
    open.at(-1)?.push({ offset, length, name, children, isList });
    name = undefined;
    if (children) open.push(children);
  };
  const visitor: JSONVisitor = {
    onObjectBegin: (offset) => {
      add(offset, 0, []);
    },
    onArrayBegin: (offset) => {
      add(offset, 0, [], true);
    },
    onObjectEnd: () => open.pop(),
    onArrayEnd: () => open.pop(),
    onObjectProperty(key, offset, length) {
      add(offset, length);
      name = key;
    },
    onLiteralValue(value, offset, length) {
      if (typeof value === 'string') add(offset, length);
      name = undefined;
    },
    onError() {
      throw notANotebook();
    },
  };
  libraries.jsonc().visit(document, visitor, { disallowComments: true });
  const [root] = top;
  if (root === undefined || !(memberOf(root, 'cells') ?? memberOf(root, 'worksheets'))?.isList)
    throw notANotebook();
  return root;
}

function memberOf(object: Node, name: string): Node | undefined {
  return object.children?.find((child) => child.name === name);
}

/** The text of a string, or of a list of lines. */
function passageOf(node: Node, document: string): Passage {
  const passage = new Passage(document);
  for (const { children, offset, length } of node.children ?? [node])
    if (children === undefined)
      addString(passage, document.slice(offset + 1, offset + length - 1), offset + 1);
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
    return { sightings: [...this.#linksIn(parseNotebook(document), document, 'text')] };
  }

  *#linksIn(node: Node, document: string, kind: LinkKind): Generator<Sighting> {
    if (node.children === undefined) {
      const passage = passageOf(node, document);
      for (const { uri, text, start } of this.#finder.findAll(passage.text))
        yield { offset: passage.originOf(start), uri, text, kind, extra: {} };
    }
    const type = memberOf(node, 'cell_type');
    const cellType = type && passageOf(type, document).text;
    if (cellType === 'code' && !this.#code) return;
    const markdown = cellType === 'markdown' ? memberOf(node, 'source') : undefined;
    if (markdown !== undefined) yield* this.#linksInMarkdown(passageOf(markdown, document));
    for (const child of node.children ?? [])
      if (child !== markdown) yield* this.#linksIn(child, document, cellType === 'code' ? 'code' : kind);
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
      maxLength: this.maxLength,
      onInvalid: (target) => sightings.push(sighting(target, 'link')),
    });
    for (const link of extractor.extract(cell.text))
      sightings.push({ ...sighting(link, link.kind), ...(link.uri.isAbsolute() && { uri: link.uri }) });
    return sightings;
  }
}
