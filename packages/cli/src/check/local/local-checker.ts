import { anchorsOf, type Dialect, type Outline } from '@urikit/find/pages';
import { percentDecode, Uri } from '@urikit/uri';
import type { Format, Options } from '../../options/options.js';
import { formatOf } from '../../search/format-of.js';
import type { FoundLink } from '../../search/found-link.js';
import { describeError } from '../../terminal.js';
import { cached } from '../cached.js';
import { isMarkup, type Markup } from '../markup.js';
import { broken, OK, Settled, unchecked, type Verdict } from '../verdict.js';
import { Anchors } from './anchors.js';
import { Outlines } from './outlines.js';
import type { SiteGenerator } from './site/generators.js';
import { Site } from './site/site.js';
import { namesAlong, type Place, Tree } from './tree.js';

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
  readonly #siteAround: (folder: readonly string[]) => Site;
  readonly #inputs = new Map<string, string[] | undefined>();
  readonly #anchors = new Map<string, Promise<Anchors>>();
  readonly #outlines: Outlines;

  constructor(private readonly options: Options) {
    this.#tree = new Tree(options.root ?? '.');
    this.#outlines = new Outlines(options);
    this.#siteAround = Site.finder(this.#tree, options.site === true);
  }

  /** Whether the site that holds `file` puts its own path before a link that starts with `/`. */
  addsBase(file: string): boolean {
    return this.#siteOf(file).generator.addsBase === true;
  }

  /** The dialect in which its site reads a Markdown file. */
  dialectOf(file: string): Dialect | undefined {
    const names = this.options.site ? this.#placeOf(file) : undefined;
    const site = names && this.#siteOf(file);
    return site?.publishes(names ?? []) ? site.generator.dialect : undefined;
  }

  /** Keeps an input's outline for the links that lead into it. */
  addOutline(file: string, syntax: Dialect, outline: Outline): void {
    const names = this.#placeOf(file);
    if (names !== undefined) this.#outlines.add(this.#tree.pathOf({ names, kind: 'file' }), syntax, outline);
  }

  /** Must come before a verdict is awaited. */
  stopWaiting(): void {
    this.#outlines.stopWaiting();
  }

  /** With `asSite`, a link may name a page as it is published. */
  async check(link: FoundLink, asSite = this.options.site): Promise<Verdict> {
    try {
      return await this.#check(link, new Uri(link.uri), asSite && this.#siteOf(link.file));
    } catch (error) {
      return error instanceof Settled ? error.verdict : unchecked(`cannot read it: ${describeError(error)}`);
    }
  }

  async #check(link: FoundLink, uri: Uri, site: Site | undefined): Promise<Verdict> {
    const hasStart =
      (link.format !== 'mail' && link.format !== 'pod') ||
      (this.options.siteUrl !== undefined && uri.path.startsWith('/'));
    if (!hasStart) return unchecked(`a relative link in ${link.format} has nowhere to start`);
    // A browser reads a backslash in HTML as a slash. Markdown has encoded it before the browser sees it.
    const path = percentDecode(link.format === 'html' ? uri.path.replace(/%5C/gi, '/') : uri.path);
    const place = this.#find(path, link, site);
    // What follows `:~:` is text for the browser to search for.
    const fragment = (uri.fragment ?? '').replace(/:~:.*/, '');
    const name = percentDecode(fragment);
    if (/^(?:top)?$/i.test(name)) return OK;
    const target = place.kind === 'folder' ? this.#frontPage(place, link.format) : place;
    const format = path === '' ? link.format : this.#formatOf(target);
    if (!isMarkup(format) || needsNoAnchor(name, uri, link.format, format, target)) return OK;
    if (target.kind !== 'file') return unchecked('it is no regular file, so it is not read');
    const file = this.#tree.pathOf(target);
    const generator = site?.publishes(target.names)
      ? this.#siteAround(target.names.slice(0, -1)).generator
      : undefined;
    const names = await this.#anchorsOf(file, format, generator);
    const fault = names.faultIn(name);
    // A browser first looks for the fragment as it is written.
    return fault === undefined || names.faultIn(fragment) === undefined ? OK : broken(fault);
  }

  #find(path: string, link: FoundLink, site: Site | undefined): Place {
    const from = path.startsWith('/') ? [] : this.#locate(link.file);
    if (path === '') return this.#tree.find(from);
    if (site !== undefined && (path.startsWith('/') || site.publishes(from))) return site.find(path, from);
    const place = this.#tree.find(namesAlong(from.slice(0, -1), path));
    if (path.endsWith('/') && place.kind !== 'folder')
      throw new Settled(broken('it is a file, not a folder'));
    return place;
  }

  /** An input that has no place under the root belongs to the root's site. */
  #siteOf(file: string): Site {
    return this.#siteAround(this.#placeOf(file)?.slice(0, -1) ?? []);
  }

  #placeOf(file: string): string[] | undefined {
    return file === STANDARD_INPUT ? undefined : cached(this.#inputs, file, () => this.#tree.locate(file));
  }

  #locate(file: string): string[] {
    if (file === STANDARD_INPUT) throw new Settled(unchecked('standard input has no place; name the file'));
    const names = this.#placeOf(file);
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

  async #anchorsOf(file: string, format: Markup, generator: SiteGenerator | undefined): Promise<Anchors> {
    const syntax = (format === 'markdown' ? generator?.dialect : undefined) ?? format;
    await this.#outlines.turnOf(file, syntax);
    return cached(this.#anchors, `${syntax} ${generator !== undefined} ${file}`, async () => {
      const names = anchorsOf(await this.#outlines.of(file, format, syntax), syntax, generator);
      return new Anchors([...names, ...(generator?.anchors ?? [])], format !== 'html');
    });
  }
}
