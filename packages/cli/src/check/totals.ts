import { TEMPLATE, type Verdict } from './verdict.js';

/** Fewer could as well be slips, in documents that are not published. */
const MANY = 3;

/** How many distinct links came to each verdict. */
export class Totals {
  readonly counts: Record<Verdict['state'], number> = {
    ok: 0,
    broken: 0,
    skipped: 0,
    unchecked: 0,
    excluded: 0,
  };
  /** How many of the broken links name a page as it would be published. */
  wholeOnSite = 0;
  /** How many of the skipped links are known only once their page is built. */
  templates = 0;
  readonly #remedies = new Map<string, number>();

  get all(): number {
    return Object.values(this.counts).reduce((sum, count) => sum + count);
  }

  add(verdict: Verdict): void {
    this.counts[verdict.state]++;
    if (verdict === TEMPLATE) this.templates++;
    const remedy = verdict.state === 'skipped' ? verdict.remedy : undefined;
    if (remedy !== undefined) this.#remedies.set(remedy, (this.#remedies.get(remedy) ?? 0) + 1);
  }

  /** Such as `3 ok, 0 broken, 2 skipped, 1 excluded; --local checks those too`. */
  toString(): string {
    const counts = Object.entries(this.counts)
      .filter(([state, count]) => count > 0 || ['ok', 'broken', 'skipped'].includes(state))
      .map(([state, count]) => `${count} ${state}`);
    const hints = [...this.#remedies].map(
      ([remedy, count]) =>
        `${remedy} checks ${count === this.counts.skipped ? 'those too' : `${count} of the skipped`}`,
    );
    if (this.wholeOnSite >= MANY)
      hints.push(`if these files are published as a site, --site finds ${this.wholeOnSite} of the broken`);
    return [counts.join(', '), ...hints].join('; ');
  }
}
