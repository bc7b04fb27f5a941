import { asParts } from '@urikit/find/internal';
import { folded } from './tree.js';

/** GitHub puts this before every id in a document, and its script finds the anchor with or without it. */
const withoutPrefix = (name: string): string => name.replace(/^user-content-/, '');

/** The names that a fragment may have in one document. */
export class Anchors {
  readonly #names = new Set<string>();
  readonly #spellings = new Map<string, string>();

  constructor(
    names: Iterable<string>,
    private readonly isMarkdown: boolean,
  ) {
    for (const name of asParts(names)) {
      this.#names.add(this.#key(name));
      this.#spellings.set(folded(this.#key(name)), name);
    }
  }

  /** Why `name` leads nowhere, if it does not. */
  faultIn(name: string): string | undefined {
    const key = this.#key(name);
    if (this.#names.has(key)) return undefined;
    const spelling = this.#spellings.get(folded(key));
    return spelling === undefined ? 'no such anchor' : `wrong letter case: it is #${spelling}`;
  }

  #key(name: string): string {
    return (this.isMarkdown ? withoutPrefix(name) : name).normalize();
  }
}
