import { setTimeout as sleep } from 'node:timers/promises';

const FIRST_PAUSE_MS = 1000;
const MAX_PAUSE_MS = 60_000;
const FIRST_GAP_MS = 250;
const MAX_GAP_MS = 2000;
/** Each answer shortens the gap a little, so that one refusal does not slow a long run to its end. */
const RECOVERY = 0.98;

/** How fast one server may be asked. After a refusal its requests pause, and then go on with a gap between them. */
export class Pace {
  /** The number of slow-downs so far. Requests that were under way together are refused together, and count once. */
  round = 0;
  /** Why the server is asked no more. */
  hopeless: string | undefined;
  #refusedRounds = 0;
  #gap = 0;
  #nextAt = 0;

  /** `patience` is the number of pauses in a row after which a server that still refuses is given up. */
  constructor(private readonly patience: number) {}

  /** Resolves when the next request may start, or the server has been given up. */
  async turn(signal: AbortSignal | undefined): Promise<void> {
    while (this.hopeless === undefined && performance.now() < this.#nextAt)
      await sleep(this.#nextAt - performance.now(), undefined, { signal });
    this.#nextAt = performance.now() + this.#gap;
  }

  answered(round: number): void {
    if (round !== this.round) return;
    this.#refusedRounds = 0;
    this.#gap *= RECOVERY;
  }

  /** `asked` is the pause that `Retry-After` names, in milliseconds. */
  refused(round: number, asked: number | undefined): void {
    if (round === this.round) {
      this.round++;
      this.#refusedRounds++;
      this.#gap = Math.min(Math.max(2 * this.#gap, FIRST_GAP_MS), MAX_GAP_MS);
    }
    const pause = asked ?? Math.min(FIRST_PAUSE_MS * 2 ** (this.#refusedRounds - 1), MAX_PAUSE_MS);
    if (pause > MAX_PAUSE_MS) this.hopeless = `the host asks for a pause of ${Math.ceil(pause / 1000)} s`;
    else if (this.#refusedRounds > this.patience) this.hopeless = 'the host keeps asking to slow down';
    else this.#nextAt = Math.max(this.#nextAt, performance.now() + pause);
  }
}
