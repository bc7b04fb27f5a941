import type { Options } from '../options/options.js';
import type { Console } from '../console.js';
import { type Link, linkAsJson, type Report } from '../output/report.js';
import { printable } from '../terminal.js';
import { LinkChecker, type Verdict } from './link-checker.js';

const PROGRESS_TICK_MS = 100;

function placeOf({ file, position }: Link): string {
  return `${file}:${position?.line ?? 0}:${position?.column ?? 0}`;
}

/** Checks each distinct http(s) link once, and reports every place where a broken one stands, in the input's order. */
export class CheckReport implements Report {
  readonly #checker: LinkChecker;
  readonly #verdicts = new Map<string, Promise<Verdict>>();
  readonly #links: { link: Link; verdict: Promise<Verdict> }[] = [];
  readonly #counts = { ok: 0, broken: 0, skipped: 0, unchecked: 0 };

  constructor(
    private readonly options: Options,
    private readonly console: Console,
  ) {
    this.#checker = new LinkChecker(options);
  }

  add(link: Link): void {
    if (!/^https?:\/\//.test(link.uri)) return;
    // A fragment is never sent, and an empty path is sent as "/".
    const resource = link.uri.replace(/#.*/, '').replace(/^[^/]*\/\/[^/?]*(?=\?|$)/, '$&/');
    const known = this.#verdicts.get(resource);
    if (known !== undefined && this.options.unique) return;
    const verdict = known ?? this.#check(resource);
    this.#verdicts.set(resource, verdict);
    this.#links.push({ link, verdict });
  }

  addInvalid(link: Link, reason: string): boolean {
    if (!/^https?:\/\//i.test(link.uri)) return false;
    this.#counts.broken++;
    this.#links.push({ link, verdict: Promise.resolve({ state: 'broken', reason }) });
    return true;
  }

  /** Prints the outcome as it comes in, and gives the totals. */
  async conclude(): Promise<Readonly<Record<Verdict['state'], number>>> {
    const ticker = setInterval(() => {
      const { ok, broken, skipped } = this.#counts;
      this.console.showProgress(
        () => `${ok + broken + skipped} of ${this.#verdicts.size} links checked, ${broken} broken`,
      );
    }, PROGRESS_TICK_MS);
    try {
      for (const { link, verdict } of this.#links) await this.#print(link, await verdict);
    } finally {
      clearInterval(ticker);
      await this.#checker.close();
    }
    const { ok, broken, skipped } = this.#counts;
    const hint = skipped > 0 ? '; --allow-private checks those too' : '';
    this.console.warn(`${ok} ok, ${broken} broken, ${skipped} skipped${hint}`);
    return this.#counts;
  }

  async #check(resource: string): Promise<Verdict> {
    const verdict = await this.#checker.check(resource);
    this.#counts[verdict.state]++;
    return verdict;
  }

  async #print(link: Link, verdict: Verdict): Promise<void> {
    if (verdict.state === 'ok') return;
    const { uri } = link;
    const { reason, status } = verdict;
    if (verdict.state !== 'broken')
      this.console.warn(`${placeOf(link)}: ${verdict.state} ${uri} (${reason})`);
    else if (this.options.json) this.console.print(linkAsJson(link, { status, reason }));
    else this.console.print(`${printable(`${placeOf(link)}: ${uri} (${reason})`)}\n`);
    await this.console.flush();
  }
}
