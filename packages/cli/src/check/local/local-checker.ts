import { anchorsOf } from '@urikit/find/anchors';
import { percentDecode, Uri } from '@urikit/uri';
import pLimit from 'p-limit';
import { inputsFor } from '../../input/inputs.js';
import type { Format, Options } from '../../options/options.js';
import { formatOf } from '../../search/format-of.js';
import type { FoundLink } from '../../search/found-link.js';
import { describeError } from '../../terminal.js';
import { cached } from '../cached.js';
import { isMarkup, type Markup, readMarkup } from '../markup.js';
import { broken, OK, Settled, unchecked, type Verdict } from '../verdict.js';
import { Anchors } from './anchors.js';
import { leavesRoot, type Place, Tree } from './tree.js';

const STANDARD_INPUT = '<stdin>';
const READMES = ['README.md', 'README.markdown', 'README.mdx', 'index.md', 'index.mdx'];
const INDEXES = ['index.html', 'index.htm'];
/** `#L10` and `#L10C2-L20`, in a code host's view of a file's source. */
const LINES = /^L\d+(?:C\d+)?(?:-L?\d+(?:C\d+)?)?$/;

/** Whether a fragment leads somewhere though no anchor has its name. */
function needsNoAnchor(name: string, { query = '' }: Uri, from: Format, to: Markup, target: Place): boolean {
  if (to === 'html') {
    const isRouteOfScript = /^[/!]/.test(name);
    return isRouteOfScript || (from !== 'html' && LINES.test(name));
  }
  if (LINES.test(name)) return query.split('&').includes('plain=1');
  // GitHub's page around a README has these.
  return /^readme(?:-ov-file)?$/.test(name) && /^readme\b/i.test(target.names.at(-1) ?? '');
}

/** Says whether relative links lead to a file, a folder or an anchor under the root. */
export class LocalChecker {
  readonly #tree: Tree;
  readonly #inputs = new Map<string, string[] | undefined>();
  readonly #anchors = new Map<string, Promise<Anchors>>();
  /** One document is in memory at a time. */
  readonly #reading = pLimit(1);

  constructor(private readonly options: Options) {
    this.#tree = new Tree(options.root ?? '.');
  }

  async check(link: FoundLink): Promise<Verdict> {
    try {
      return await this.#check(link, new Uri(link.uri));
    } catch (error) {
      return error instanceof Settled ? error.verdict : unchecked(`cannot read it: ${describeError(error)}`);
    }
  }

  async #check(link: FoundLink, uri: Uri): Promise<Verdict> {
    if (link.format === 'mail' || link.format === 'pod')
      return unchecked(`a relative link in ${link.format} has nowhere to start`);
    // A browser reads a backslash in HTML as a slash. Markdown has encoded it before the browser sees it.
    const path = percentDecode(link.format === 'html' ? uri.path.replace(/%5C/gi, '/') : uri.path);
    const place = this.#tree.find(this.#namesOf(path, link.file));
    if (path.endsWith('/') && place.kind !== 'folder') return broken('it is a file, not a folder');
    // What follows `:~:` is text for the browser to search for.
    const name = percentDecode((uri.fragment ?? '').replace(/:~:.*/, ''));
    if (/^(?:top)?$/i.test(name)) return OK;
    const target = place.kind === 'folder' ? this.#frontPage(place, link.format) : place;
    const format = path === '' ? link.format : this.#formatOf(target);
    if (!isMarkup(format) || needsNoAnchor(name, uri, link.format, format, target)) return OK;
    if (target.kind !== 'file') return unchecked('it is no regular file, so it is not read');
    const file = this.#tree.pathOf(target);
    const anchors = cached(this.#anchors, `${format} ${file}`, () =>
      this.#reading(() => this.#read(file, format)),
    );
    const fault = (await anchors).faultIn(name);
    return fault === undefined ? OK : broken(fault);
  }

  /** As in a URI, `..` takes back the name before it, whatever that stands for on the disk. */
  #namesOf(path: string, file: string): string[] {
    if (path === '') return this.#locate(file);
    const names = path.startsWith('/') ? [] : this.#locate(file).slice(0, -1);
    for (const name of path.split('/')) {
      if (name === '' || name === '.') continue;
      if (name !== '..') names.push(name);
      else if (names.pop() === undefined) throw leavesRoot();
    }
    return names;
  }

  #locate(file: string): string[] {
    if (file === STANDARD_INPUT) throw new Settled(unchecked('standard input has no place; name the file'));
    const names = cached(this.#inputs, file, () => this.#tree.locate(file));
    if (names !== undefined) return names;
    throw new Settled(unchecked('its document is outside the root; --root names another'));
  }

  /** The document that stands for a folder: on a code host its README, and on a web server its index. */
  #frontPage(folder: Place, from: Format): Place {
    for (const candidate of from === 'html' ? [...INDEXES, ...READMES] : [...READMES, ...INDEXES]) {
      const name = this.#tree.nameIn(folder, candidate);
      if (name !== undefined) return this.#tree.find([...folder.names, name]);
    }
    throw new Settled(broken('no such anchor: the folder has no README.md or index.html'));
  }

  #formatOf({ names }: Place): Format {
    return formatOf(names.at(-1) ?? '', { ...this.options, format: 'auto' });
  }

  async #read(file: string, format: Markup): Promise<Anchors> {
    const [input] = inputsFor([file], (_, error) => {
      throw error;
    });
    const document = await readMarkup(input, format, this.options);
    return new Anchors(anchorsOf(document, format), format !== 'html');
  }
}
