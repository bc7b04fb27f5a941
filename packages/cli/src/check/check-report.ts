import type { Console } from '../console.js';
import type { Input } from '../input/inputs.js';
import type { Options } from '../options/options.js';
import { annotation } from '../output/annotation.js';
import { type Link, linkAsJson, type Report } from '../output/report.js';
import type { FoundLink } from '../search/found-link.js';
import { printable } from '../terminal.js';
import { cached } from './cached.js';
import { type Check, Checks } from './checks.js';
import { Totals } from './totals.js';
import type { Verdict } from './verdict.js';

const PROGRESS_TICK_MS = 100;

function placeOf({ file, position }: Link): string {
  return `${file}:${position?.line ?? 0}:${position?.column ?? 0}`;
}

/** Checks each distinct link once, and reports every place where a broken one stands, in the input's order. */
export class CheckReport implements Report {
  readonly #verdicts = new Map<string, Verdict | Promise<Verdict>>();
  readonly #links: { link: Link; verdict: Verdict | Promise<Verdict> }[] = [];
  readonly #totals = new Totals();
  readonly #generalReasons = new Set<string>();

  private constructor(
    private readonly options: Options,
    private readonly console: Console,
    private readonly checks: Checks,
  ) {}

  static async for(options: Options, console: Console): Promise<CheckReport> {
    return new CheckReport(options, console, await Checks.for(options));
  }

  startFile(input: Input): Promise<void> {
    return this.checks.prepare(input);
  }

  add(link: FoundLink): void {
    const check = this.checks.of(link);
    if (check !== undefined) this.#begin(link, check);
  }

  addInvalid(link: Link, reason: string): boolean {
    const check = this.checks.ofInvalid(link, reason);
    if (check !== undefined) this.#begin(link, check);
    return check !== undefined;
  }

  addTemplate(file: string, text: string): void {
    this.#begin({ uri: text, text, file, position: undefined }, this.checks.ofTemplate(file, text));
  }

  get pages(): Report['pages'] {
    return this.checks.local;
  }

  /** Checks on the web are not waited for, since a slow host would hold up all the others. */
  async catchUp(): Promise<void> {
    if (!this.options.offline) return;
    this.checks.local?.stopWaiting();
    for (const { link, verdict } of this.#links.splice(0)) this.#print(link, await verdict);
  }

  /** Prints the outcome as it comes in, and gives the totals. */
  async conclude(): Promise<Readonly<Totals['counts']>> {
    const totals = this.#totals;
    this.checks.local?.stopWaiting();
    const ticker = setInterval(() => {
      this.console.showProgress(
        () => `${totals.all} of ${this.#verdicts.size} links checked, ${totals.counts.broken} broken`,
      );
    }, PROGRESS_TICK_MS);
    try {
      for (const { link, verdict } of this.#links) {
        this.#print(link, await verdict);
        await this.console.flush();
      }
    } finally {
      clearInterval(ticker);
      await this.checks.close();
    }
    for (const reason of this.#generalReasons) this.console.warn(reason);
    if (totals.templates > 0) {
      const count =
        totals.templates === 1 ? '1 link that is a template' : `${totals.templates} links that are templates`;
      this.console.warn(`skipped ${count}; a check of the built site covers those`);
    }
    this.console.warn(totals.toString());
    return totals.counts;
  }

  #begin(link: Link, check: Check): void {
    if (this.options.unique && this.#verdicts.has(check.key)) return;
    const verdict = cached(this.#verdicts, check.key, async () => {
      const outcome = await check.run();
      this.#totals.add(outcome);
      if (outcome.state === 'broken' && (await check.runAsSite?.())?.state === 'ok')
        this.#totals.wholeOnSite++;
      this.#verdicts.set(check.key, outcome);
      return outcome;
    });
    this.#links.push({ link, verdict });
  }

  #print(link: Link, verdict: Verdict): void {
    if (verdict.state === 'ok' || verdict.state === 'excluded') return;
    const { state, reason, status, isGeneral } = verdict;
    if (this.options.json && state !== 'skipped')
      this.console.print(
        linkAsJson(link, { status, reason, ...(state === 'unchecked' && { unchecked: true }) }),
      );
    else if (this.options.github && state !== 'skipped' && !isGeneral)
      this.console.print(
        annotation(
          state === 'broken' ? 'error' : 'warning',
          link,
          `${placeOf(link)}: ${state} ${link.uri} (${reason})`,
        ),
      );
    else if (state === 'broken')
      this.console.print(`${printable(`${placeOf(link)}: ${link.uri} (${reason})`)}\n`);
    else if (!isGeneral) this.console.warn(`${placeOf(link)}: ${state} ${link.uri} (${reason})`);
    else if (state === 'unchecked') this.#generalReasons.add(reason);
  }
}
