/** What became of a link. `skipped` is by the user's choice of flags; `unchecked` was tried, and gave no answer. */
export type Verdict =
  | { readonly state: 'ok' }
  | { readonly state: 'excluded' }
  | {
      readonly state: 'broken' | 'skipped' | 'unchecked';
      readonly reason: string;
      readonly status?: number | undefined;
      /** What would check a skipped link, for the totals to name. */
      readonly remedy?: string;
      /** The reason is the same for all links of a kind, so their places are not listed. */
      readonly isGeneral?: true;
    };

export const OK: Verdict = { state: 'ok' };
export const EXCLUDED: Verdict = { state: 'excluded' };
export const TEMPLATE: Verdict = { state: 'skipped', reason: 'a template', isGeneral: true };

export const broken = (reason: string): Verdict => ({ state: 'broken', reason });
export const unchecked = (reason: string): Verdict => ({ state: 'unchecked', reason });

/** Ends a check from deep inside it. */
export class Settled extends Error {
  constructor(readonly verdict: Verdict) {
    // Nobody sees the stack, and to record it would take longer than the check.
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    super(verdict.state);
    Error.stackTraceLimit = stackTraceLimit;
  }
}
