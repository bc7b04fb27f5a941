import { extname, relative, sep } from 'node:path';
import { walk } from '../../../input/walk.js';
import { cached } from '../../cached.js';
import { broken, Settled } from '../../verdict.js';
import { namesAlong, type Place, type Tree } from '../tree.js';
import { frontMatterOf } from './front-matter.js';
import { type SiteGenerator, generatorOfUnmarked, GENERATORS, UNKNOWN } from './generators.js';

type Names = readonly string[];

const SOURCE = /\.(?:md|mdx|markdown)$/i;
const EXTENSIONS = ['.md', '.mdx', '.markdown', '.html', '.htm'];
const FRONT_PAGES = ['index', 'README', 'readme', '_index'];
const LANGUAGE = /^[a-z]{2}(?:-[a-z]{2,4})?$/;

const namesIn = (path: string): string[] => path.split('/').filter((name) => name !== '' && name !== '.');

/** The same for all the ways to write a page's address: `guide`, `guide/`, `guide.html` and `guide/index.html`. */
function keyOf(address: Names): string {
  const path = address.join('/').normalize();
  return path.replace(/\.html?$/, '').replace(/(?:^|\/)(?:_?index|README|readme)$/, '');
}

/** The sources of one site, looked up by the addresses under which they are published. */
export class Site {
  readonly #pageFolders: Names[];
  readonly #extensions: string[];
  readonly #addresses = new Map<string, Names | undefined>();
  #pagesByAddress: Map<string, Names> | undefined;

  private constructor(
    private readonly tree: Tree,
    private readonly top: Names,
    readonly generator: SiteGenerator,
    /** Whether every page under `top` may be opened, to find those that choose their own address. */
    private readonly maySearch: boolean,
  ) {
    this.#pageFolders = generator.pages.map((folder) => [...top, ...namesIn(folder)]);
    this.#extensions = [...EXTENSIONS, ...(generator.scripts ?? [])];
  }

  /**
   * Gives a function that finds a folder's site: the nearest one around it that a generator's file marks, or else the
   * root. Unless `isRootASite`, the root may be any large folder, and is not searched.
   */
  static finder(tree: Tree, isRootASite: boolean): (folder: Names) => Site {
    const sites = new Map<string, Site>();
    const siteOf = (names: Names): Site =>
      cached(sites, names.join('/'), () => {
        const has = (marker: string): boolean => tree.nameIn({ names, kind: 'folder' }, marker) === marker;
        const generator = GENERATORS.find(([markers]) => markers.some(has))?.[1];
        if (generator !== undefined) return new Site(tree, names, generator, true);
        if (names.length > 0) return siteOf(names.slice(0, -1));
        return new Site(tree, [], generatorOfUnmarked(tree.pathOf({ names, kind: 'folder' })), isRootASite);
      });
    return siteOf;
  }

  /** Whether a file is among the site's sources. A README beside them is not. */
  publishes(file: Names): boolean {
    return this.#pathInSite(file) !== undefined;
  }

  /** Where a link's path leads from the page `from`, which a path that starts with `/` does not need. Throws `Settled`. */
  find(path: string, from: Names): Place {
    const faults: Settled[] = [];
    for (const attempt of this.#attempts(path, from)) {
      try {
        const place = attempt();
        if (place !== undefined && !(path.endsWith('/') && path.endsWith(`${place.names.at(-1) ?? ''}/`)))
          return place;
      } catch (error) {
        if (!(error instanceof Settled)) throw error;
        faults.push(error);
      }
    }
    throw faults[0] ?? new Settled(broken('no such page or file'));
  }

  *#attempts(path: string, from: Names): Iterable<() => Place | undefined> {
    const { sources, alias } = this.generator;
    if (alias !== undefined && path.startsWith(alias)) {
      yield () => this.#file(namesAlong(this.top, path.slice(alias.length)));
      return;
    }
    if (path.startsWith('/')) yield* this.#attemptsAt(namesAlong([], path));
    // Generators rewrite a link that names a source file or an image beside it.
    else yield () => this.#file(namesAlong(from.slice(0, -1), path));
    if (SOURCE.test(path) && sources !== undefined && !/^\.\.?\//.test(path)) {
      for (const folder of [[...this.top, sources], this.top])
        yield () => this.#file(namesAlong(folder, path.replace(/^\/+/, '')));
    }
    if (SOURCE.test(path) || path.startsWith('/')) return;
    for (const start of this.#startsOf(from)) {
      const address = orNothing(() => namesAlong(start, path));
      if (address !== undefined) yield* this.#attemptsAt(address);
    }
  }

  /** Where a page's relative links may start. `guide/a.md` is published as `guide/a` or as `guide/a/`. */
  #startsOf(page: Names): Names[] {
    const address = this.#addressOf(page) ?? [];
    const isFrontPage = keyOf(address) === address.slice(0, -1).join('/').normalize();
    const isFile = isFrontPage || this.generator.addsNoSlash || /\.html?$/.test(address.at(-1) ?? '');
    const starts = isFile ? [address.slice(0, -1)] : [address.slice(0, -1), address];
    // An unknown generator's slugs may count from another folder than the root.
    return this.generator === UNKNOWN ? [...starts, page.slice(0, -1)] : starts;
  }

  *#attemptsAt(address: Names): Iterable<() => Place | undefined> {
    yield* this.#attemptsExactlyAt(address);
    const [language = '', ...rest] = address;
    if (!this.generator.fillsInTranslations || !LANGUAGE.test(language)) return;
    if (this.tree.has([...(this.#pageFolders[0] ?? []), language])) yield* this.#attemptsExactlyAt(rest);
  }

  *#attemptsExactlyAt(address: Names): Iterable<() => Place | undefined> {
    for (const folder of this.#pageFolders) {
      yield () => this.#file([...folder, ...address]);
      yield () => this.#pagesAt(folder, address).find(({ names }) => this.#isAt(names, address));
    }
    for (const name of this.generator.assets) {
      const folder = [...this.top, name];
      yield () => this.#file([...folder, ...address]);
      yield () => this.#pagesAt(folder, address).find(({ names }) => !SOURCE.test(names.at(-1) ?? ''));
    }
    yield () => {
      const page = (this.#pagesByAddress ??= this.#search()).get(keyOf(address));
      return page && this.tree.find(page);
    };
  }

  #file(names: Names): Place | undefined {
    const place = this.tree.has(names) ? this.tree.find(names) : undefined;
    return place?.kind === 'folder' ? undefined : place;
  }

  /** The pages in `folder` that have the name of `address`, or stand for the folder of that name. */
  #pagesAt(folder: Names, address: Names): Place[] {
    const path = namesIn(keyOf(address));
    const stems = [...(path.length > 0 ? [path] : []), ...FRONT_PAGES.map((name) => [...path, name])];
    const files = stems.flatMap((stem) => {
      const above = [...folder, ...stem.slice(0, -1)];
      if (!mayExist(this.tree, above)) return [];
      const named = this.#extensions.map((extension) => [...above, `${stem.at(-1) ?? ''}${extension}`]);
      return named.filter((names) => mayExist(this.tree, names));
    });
    const exact = files.flatMap((names) => orNothing(() => this.#file(names)) ?? []);
    // Looking again throws the reason, such as a wrong letter case.
    return exact.length > 0 ? exact : files.flatMap((names) => this.#file(names) ?? []);
  }

  /** False for a page that has left the address which its file's name suggests. */
  #isAt(page: Names, address: Names): boolean {
    const own = this.#addressOf(page);
    if (own === undefined || keyOf(own) === keyOf(address)) return true;
    return this.generator === UNKNOWN && keyOf(own).split('/').at(-1) === keyOf(address).split('/').at(-1);
  }

  #pathInSite(file: Names): string | undefined {
    const folder = this.#pageFolders.find((names) => names.every((name, index) => name === file[index]));
    return folder && file.slice(folder.length).join('/');
  }

  #addressOf(page: Names): Names | undefined {
    return cached(this.#addresses, page.join('/'), () => {
      const path = this.#pathInSite(page)?.replace(/\.(?!html?$)\w+$/, '');
      const place = this.#file(page);
      if (path === undefined || place?.kind !== 'file') return undefined;
      const address = this.generator.addressOf?.(path, frontMatterOf(this.tree.pathOf(place))) ?? path;
      return namesIn(address.endsWith('/') ? `${address}index` : address);
    });
  }

  #search(): Map<string, Names> {
    const pages = new Map<string, Names>();
    if (!this.maySearch || this.generator.addressOf === undefined) return pages;
    const top = this.tree.pathOf({ names: this.top, kind: 'folder' });
    const files = walk(top, (_, error) => {
      throw error;
    });
    for (const file of files) {
      const page = [...this.top, ...relative(top, file).split(sep)];
      const address = EXTENSIONS.includes(extname(file)) ? this.#addressOf(page) : undefined;
      if (address === undefined) continue;
      pages.set(keyOf(address), page);
      for (const former of frontMatterOf(file).redirects) cached(pages, keyOf(namesIn(former)), () => page);
    }
    return pages;
  }
}

function orNothing<Value>(find: () => Value): Value | undefined {
  try {
    return find();
  } catch (error) {
    if (error instanceof Settled) return undefined;
    throw error;
  }
}

/** True for a symbolic link that cannot be followed, so that a closer look gives the reason. */
function mayExist(tree: Tree, names: Names): boolean {
  return orNothing(() => tree.has(names)) ?? true;
}
