import { folded } from './tree.js';

/** GitHub puts this before every id in a document, and its script finds the anchor with or without it. */
const withoutPrefix = (name: string): string => name.replace(/^user-content-/, '');

/** The names that a fragment may have in one document. */
export class Anchors {
  readonly #names: ReadonlySet<string>;
  #spellings: ReadonlyMap<string, string> | undefined;

  constructor(
    private readonly written: readonly string[],
    private readonly isMarkdown: boolean,
  ) {
    this.#names = new Set(written.map((name) => this.#key(name)));
  }

  /** Why `name` leads nowhere, if it does not. */
  faultIn(name: string): string | undefined {
    const key = this.#key(name);
    if (this.#names.has(key)) return undefined;
    this.#spellings ??= new Map(this.written.map((each) => [folded(this.#key(each)), each]));
    const spelling = this.#spellings.get(folded(key));
    return spelling === undefined ? 'no such anchor' : `wrong letter case: it is #${spelling}`;
  }

  #key(name: string): string {
    return (this.isMarkdown ? withoutPrefix(name) : name).normalize();
  }
}
