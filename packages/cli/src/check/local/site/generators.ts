import type { Dialect, SiteRules } from '@urikit/find/pages';
import type { FrontMatter } from './front-matter.js';

/** How a program that builds sites publishes its sources, with its default settings. */
export interface SiteGenerator extends SiteRules {
  /** How it reads a `.md` file, if not as GitHub does. */
  readonly dialect?: Dialect;
  /** The folders whose content is at the top of the site. The first that holds a page gives it its address. */
  readonly pages: readonly string[];
  /** Folders that are copied to the top of the site as they are. */
  readonly assets: readonly string[];
  /** A further folder in which a link such as `/guide.md` or `guide.md` may start. */
  readonly sources?: string;
  /** What a link starts with to start in the site's own folder. */
  readonly alias?: string;
  /** The extensions of pages that are programs. */
  readonly scripts?: readonly string[];
  /** `guide.md` never becomes `guide/`, so its relative links always start in its own folder. */
  readonly addsNoSlash?: true;
  /** The site's own path is put before each link that starts with `/`. */
  readonly addsBase?: true;
  /** A page that a language's folder lacks is shown there in the main language. */
  readonly fillsInTranslations?: true;
  /** Anchors that the theme gives to every page. */
  readonly anchors?: readonly string[];
  /** A page's address, if that is not its path. Both start at the top of the site, and have no extension. */
  readonly addressOf?: (path: string, matter: FrontMatter) => string;
}

const renamed = (path: string, name: string | undefined): string =>
  name === undefined ? path : path.replace(/[^/]*$/, () => name);

/** In Docusaurus, `docs/01-start/02-install` is `docs/start/install`, and `docs/api/api` stands for its folder. */
function docusaurusAddress(path: string, { id, slug }: FrontMatter): string {
  if (slug?.startsWith('/')) return path.replace(/\/.*/, () => slug);
  const plain = path.replace(/(?<=\/)\d+[-_. ]+(?=[^\d/])/g, '');
  if (slug !== undefined) return renamed(plain, slug);
  const [name = '', folder] = plain.split('/').reverse();
  return renamed(plain, name === folder || /^(?:index|readme)$/i.test(name) ? 'index' : id);
}

function vitePressSlug(heading: string, repeats: number): string {
  const slug = heading
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .replace(/[\s!-/:-@[-`{-~“”‘’]+/g, '-')
    .replace(/^-|-$/g, '')
    .replace(/^\d/, '_$&')
    .toLowerCase();
  return repeats > 0 ? `${slug}-${repeats}` : slug;
}

const EMOJI = /:[\w+-]+:/g;

function mkDocsSlug(heading: string, repeats: number): string {
  const words = heading.normalize('NFKD').replace(/[^\w\s-]/g, '');
  const slug = words
    .trim()
    .toLowerCase()
    .replace(/[\s-]+/g, '-');
  return repeats > 0 ? `${slug}_${repeats}` : slug;
}

/** What most generators agree on. */
export const UNKNOWN: SiteGenerator = {
  pages: [''],
  assets: ['public', 'static'],
  addressOf: (path, { id, slug, permalink }) =>
    permalink ?? (slug?.startsWith('/') ? slug : renamed(path, slug ?? id)),
};

const STARLIGHT: SiteGenerator = {
  pages: ['src/content/docs', 'src/pages'],
  assets: ['public'],
  scripts: ['.astro', '.mdoc'],
  fillsInTranslations: true,
  anchors: ['_top'],
  addressOf: (path, { slug }) => slug ?? path.toLowerCase().replaceAll(' ', '-').replaceAll('.', ''),
};

/** The generator of a root that no file marks. Starlight's folder of pages is known by its own path. */
export const generatorOfUnmarked = (root: string): SiteGenerator =>
  /[\\/]src[\\/]content[\\/]docs$/.test(root) ? { ...STARLIGHT, pages: [''], assets: [] } : UNKNOWN;

/** Each generator, after the names that mark the folder of one of its sites. */
export const GENERATORS: readonly (readonly [markers: readonly string[], SiteGenerator])[] = [
  [
    ['.vitepress'],
    { pages: [''], assets: ['public'], addsNoSlash: true, addsBase: true, slugOf: vitePressSlug },
  ],
  [['book.toml'], { pages: ['src'], assets: [], addsNoSlash: true }],
  [
    ['mkdocs.yml', 'mkdocs.yaml'],
    { pages: ['docs'], assets: [], dialect: 'mkdocs', slugOf: mkDocsSlug, maybeHidden: EMOJI },
  ],
  [
    ['js', 'mjs', 'ts'].map((extension) => `docusaurus.config.${extension}`),
    {
      pages: ['src/pages', ''],
      assets: ['static'],
      dialect: 'mdx',
      sources: 'docs',
      alias: '@site/',
      scripts: ['.js', '.jsx', '.tsx'],
      addsBase: true,
      addressOf: docusaurusAddress,
    },
  ],
  [['js', 'mjs', 'ts', 'mts'].map((extension) => `astro.config.${extension}`), STARLIGHT],
  [
    ['_config.yml'],
    // Jekyll publishes the collection in `_docs` under `docs`.
    {
      pages: [''],
      assets: [],
      dialect: 'jekyll',
      addressOf: (path, { permalink }) => permalink ?? path.replace(/^_/, ''),
    },
  ],
];
