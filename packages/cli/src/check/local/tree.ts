import { type Dirent, readlinkSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve, sep } from 'node:path';
import { entriesOf, nameOf, onDisk } from '../../input/file-names.js';
import { cached } from '../cached.js';
import { broken, Settled, unchecked } from '../verdict.js';

/** As many as Linux follows. */
const MAX_SYMBOLIC_LINKS = 40;

/** A file or folder, as the names that lead to it from the root. None of them is a symbolic link. */
export interface Place {
  readonly names: readonly string[];
  readonly kind: 'file' | 'folder' | 'special';
}

const ROOT: Place = { names: [], kind: 'folder' };

/** The key under which two names are the same but for letter case and Unicode normal form. */
export const folded = (name: string): string => name.normalize().toLowerCase();

const leavesRoot = (how = 'it'): Settled =>
  new Settled(unchecked(`${how} leads out of the root; --root names another`));

/** The names that a link's path leads to from `folder`. As in a URI, `..` takes back the name before it, whatever that is on the disk. */
export function namesAlong(folder: readonly string[], path: string): string[] {
  const names = path.startsWith('/') ? [] : [...folder];
  for (const name of path.split('/')) {
    if (name === '' || name === '.') continue;
    if (name !== '..') names.push(name);
    else if (names.pop() === undefined) throw leavesRoot();
  }
  return names;
}

/** The names from `folder` down to `path`, if that is inside. Only the text is compared. */
function namesBelow(folder: string, path: string): string[] | undefined {
  const prefix = join(folder, sep);
  return `${path}${sep}`.startsWith(prefix)
    ? path.slice(prefix.length).split(sep).filter(Boolean)
    : undefined;
}

/**
 * The files under a root. A name from a document is only ever looked up in a folder's listing, and never handed to the
 * system. So no spelling reaches outside, and letter case counts on every file system.
 */
export class Tree {
  readonly #root: string;
  readonly #rootAsGiven: string;
  readonly #listings = new Map<string, Map<string, Dirent[]>>();
  readonly #realFolders = new Map<string, string>();
  readonly #folders = new Map<string, Place | null>();

  constructor(root: string) {
    this.#root = realpathSync.native(root);
    this.#rootAsGiven = resolve(root);
  }

  pathOf({ names }: Place): string {
    return join(this.#root, ...names);
  }

  /** The names that lead to an input, if it is under the root. The user chose this path, so the system may resolve it. */
  locate(file: string): string[] | undefined {
    const real = cached(this.#realFolders, dirname(file), () =>
      nameOf(realpathSync.native(onDisk(dirname(file)), 'buffer')),
    );
    const folder = namesBelow(this.#root, real);
    if (folder === undefined) return undefined;
    return [...folder, this.nameIn({ names: folder, kind: 'folder' }, basename(file)) ?? basename(file)];
  }

  /** How `folder` spells `name`, if it has such an entry in any letter case. */
  nameIn(folder: Place, name: string): string | undefined {
    return this.#entry(folder, name)?.name;
  }

  /** Whether `names` leads somewhere in any letter case. Throws `Settled` for a symbolic link that cannot be followed. */
  has(names: readonly string[]): boolean {
    return this.#reach(names) !== null;
  }

  /** A site tries dozens of names in one folder for each link, so the way to a folder is walked once. */
  #reach(names: readonly string[]): Place | null {
    const name = names.at(-1);
    if (name === undefined) return ROOT;
    const above = names.slice(0, -1);
    const folder = cached(this.#folders, above.join('/'), () => this.#reach(above));
    const entry = folder && this.#entry(folder, name);
    return entry ? this.#enter(folder, entry, { links: MAX_SYMBOLIC_LINKS }) : null;
  }

  /** Throws `Settled` unless `names`, which holds no `..`, leads somewhere and is spelled rightly. */
  find(names: readonly string[]): Place {
    const spelled: string[] = [];
    const budget = { links: MAX_SYMBOLIC_LINKS };
    let place = ROOT;
    for (const name of names) {
      const entry = this.#entry(place, name);
      if (entry === undefined)
        throw new Settled(broken(`no such file or folder: ${[...spelled, name].join('/')}`));
      spelled.push(entry.name);
      place = this.#enter(place, entry, budget);
    }
    if (spelled.join('/').normalize() === names.join('/').normalize()) return place;
    throw new Settled(broken(`wrong letter case: it is ${spelled.join('/')}`));
  }

  #entry(folder: Place, name: string): Dirent | undefined {
    if (folder.kind !== 'folder') return undefined;
    const listing = cached(this.#listings, folder.names.join('/'), () => {
      const entries = new Map<string, Dirent[]>();
      for (const entry of entriesOf(this.pathOf(folder)))
        cached(entries, folded(entry.name), () => []).push(entry);
      return entries;
    });
    const alike = listing.get(folded(name)) ?? [];
    return (
      alike.find((entry) => entry.name === name) ??
      alike.find((entry) => entry.name.normalize() === name.normalize()) ??
      alike[0]
    );
  }

  #enter(folder: Place, entry: Dirent, budget: { links: number }): Place {
    const kind = entry.isDirectory() ? 'folder' : entry.isFile() ? 'file' : 'special';
    const place: Place = { names: [...folder.names, entry.name], kind };
    return entry.isSymbolicLink() ? this.#follow(place, budget) : place;
  }

  /** Follows a symbolic link name by name, since the system would look outside the root on the way. */
  #follow(link: Place, budget: { links: number }): Place {
    const subject = `the symbolic link ${link.names.join('/')}`;
    if (budget.links-- === 0) throw new Settled(broken(`${subject} is part of a loop`));
    const target = readlinkSync(this.pathOf(link));
    const names = isAbsolute(target)
      ? (namesBelow(this.#root, target) ?? namesBelow(this.#rootAsGiven, target))
      : [...link.names.slice(0, -1), ...target.split(sep)];
    if (names === undefined) throw leavesRoot(subject);
    let place = ROOT;
    for (const name of names.filter((each) => each !== '' && each !== '.')) {
      if (name === '..' && place.kind === 'folder') {
        if (place.names.length === 0) throw leavesRoot(subject);
        place = { names: place.names.slice(0, -1), kind: 'folder' };
        continue;
      }
      const entry = this.#entry(place, name);
      if (entry === undefined || entry.name.normalize() !== name.normalize())
        throw new Settled(broken(`${subject} leads nowhere`));
      place = this.#enter(place, entry, budget);
    }
    return place;
  }
}
