import { SCHEME } from '@urikit/uri/internal';
import type { Input } from '../input/inputs.js';
import type { Options } from '../options/options.js';
import type { Link } from '../output/report.js';
import { isExcluded } from '../search/filter.js';
import type { FoundLink } from '../search/found-link.js';
import { cached } from './cached.js';
import type { LocalChecker } from './local/local-checker.js';
import { isMarkup } from './markup.js';
import { linkWithin, publishedAt } from './site-url.js';
import { broken, EXCLUDED, TEMPLATE, unchecked, type Verdict } from './verdict.js';
import { OriginHints } from './web/origin-hints.js';
import type { WebChecker } from './web/web-checker.js';

/** A check that has not begun. Links with the same key share one. */
export interface Check {
  readonly key: string;
  run(): Verdict | Promise<Verdict>;
  /** What `--site` would make of the link, if that flag is not given and could matter. */
  readonly runAsSite?: (() => Promise<Verdict>) | undefined;
}

const HAS_SCHEME = new RegExp(`^${SCHEME}:`);
const ON_THE_WEB = /^(?:https?:)?\/\//i;

const skipped = (reason: string, remedy?: string): Verdict => ({
  state: 'skipped',
  reason,
  remedy,
  isGeneral: true,
});
const RELATIVE = skipped('a relative link', '--local');
const OFFLINE = skipped('a link to the web', '--local in place of --offline');
const ONLY_AN_ORIGIN = skipped('an origin to connect to, which need not have a page');
/** Bun's sockets can neither be kept from private addresses nor tell a proxy's failure from a link's. */
const ON_BUN: Verdict = {
  state: 'unchecked',
  reason: 'links to the web cannot be checked on Bun; run urifind with Node, or use --offline',
  isGeneral: true,
};

/** What is requested for a link. A fragment is never sent, and an empty path is sent as "/". */
function resourceOf(uri: string): string {
  return uri
    .replace(/^\/\//, 'https://')
    .replace(/#.*/, '')
    .replace(/^[^/]*\/\/[^/?]*(?=\?|$)/, '$&/');
}

/** Decides how each link is checked. */
export class Checks {
  /** A key names its file by a number, since a path in each of a million keys would fill the heap. */
  readonly #fileNumbers = new Map<string, number>();

  private constructor(
    private readonly options: Options,
    private readonly web: WebChecker | Verdict,
    readonly local: LocalChecker | undefined,
    private readonly hints = new OriginHints(options),
  ) {}

  /** Each checker is loaded only if it is needed, so an offline run has no client at all. */
  static async for(options: Options): Promise<Checks> {
    const withoutWeb = options.offline ? OFFLINE : 'bun' in process.versions ? ON_BUN : undefined;
    const web = withoutWeb ?? new (await import('./web/web-checker.js')).WebChecker(options);
    const local =
      (options.local ?? options.offline) &&
      new (await import('./local/local-checker.js')).LocalChecker(options);
    return new Checks(options, web, local);
  }

  /** Comes before the links of each input. */
  prepare(input: Input): Promise<void> {
    return this.hints.prepare(input);
  }

  /** `undefined` for a link of a scheme that cannot be checked, such as `mailto:`. */
  of(link: FoundLink): Check | undefined {
    const moved = this.#besideSiteUrl(link);
    const check = ON_THE_WEB.test(moved.uri) ? this.#onTheWeb(moved) : this.#onTheDisk(moved);
    return check && this.#unlessExcluded(link, check);
  }

  /** The same for a target that is no URI. */
  ofInvalid(link: Link, reason: string): Check | undefined {
    const isInScope = ON_THE_WEB.test(link.uri) || (this.local !== undefined && !HAS_SCHEME.test(link.uri));
    if (!isInScope) return undefined;
    return this.#unlessExcluded(link, { key: `invalid ${link.uri}`, run: () => broken(reason) });
  }

  ofTemplate(file: string, text: string): Check {
    return this.#unlessExcluded(
      { uri: text, text },
      { key: `template ${file} ${text}`, run: () => TEMPLATE },
    );
  }

  async close(): Promise<void> {
    if ('close' in this.web) await this.web.close();
  }

  #unlessExcluded({ uri, text }: Pick<Link, 'uri' | 'text'>, check: Check): Check {
    return isExcluded(this.options, uri, text)
      ? { key: `excluded ${check.key}`, run: () => EXCLUDED }
      : check;
  }

  /** A link under `--site-url` becomes a path from the root, and any other path from the top of its host a web link. */
  #besideSiteUrl(link: FoundLink): FoundLink {
    const { siteUrl } = this.options;
    const isPath = link.uri.startsWith('/') && !ON_THE_WEB.test(link.uri);
    if (siteUrl === undefined || !(isPath ? isMarkup(link.format) : ON_THE_WEB.test(link.uri))) return link;
    const within = linkWithin(siteUrl, link.uri);
    if (within !== undefined) return { ...link, uri: within };
    if (!isPath || this.local?.addsBase(link.file)) return link;
    return { ...link, uri: publishedAt(siteUrl, link.uri).toString() };
  }

  #onTheWeb(link: FoundLink): Check {
    const { web } = this;
    const resource = resourceOf(link.uri);
    if (this.hints.has(link)) return { key: `origin ${resource}`, run: () => ONLY_AN_ORIGIN };
    return { key: resource, run: () => ('check' in web ? web.check(resource) : web) };
  }

  #onTheDisk(link: FoundLink): Check | undefined {
    const { local } = this;
    const key = `${cached(this.#fileNumbers, link.file, () => this.#fileNumbers.size)} ${link.uri}`;
    if (!HAS_SCHEME.test(link.uri)) {
      const runAsSite = local && !this.options.site ? () => local.check(link, true) : undefined;
      return { key, run: () => local?.check(link) ?? RELATIVE, runAsSite };
    }
    // In prose or code, a file: URI is an example and no link.
    if (local === undefined || !link.uri.startsWith('file:') || ['text', 'code'].includes(link.kind))
      return undefined;
    return { key, run: () => unchecked("a file: URI names a file on its reader's machine") };
  }
}
