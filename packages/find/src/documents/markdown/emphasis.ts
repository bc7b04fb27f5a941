// Which `*`, `_` and `~~` are marks of emphasis, and which are text (CommonMark 6.2 and its appendix).

/** `start` and `end` close in as its characters are used up. */
export interface DelimiterRun {
  start: number;
  end: number;
  readonly character: string;
  readonly length: number;
  readonly canOpen: boolean;
  readonly canClose: boolean;
}

/** An opening mark has `emphasisEnd`, the end of the mark that closes it. */
export interface EmphasisMark {
  readonly type: 'mark';
  readonly start: number;
  readonly end: number;
  readonly emphasisEnd?: number;
}

/** Each is tried on two code units, since a character may take both. */
const SPACE_BEFORE = /(?:^|\s)$/;
const SPACE_AFTER = /^(?:\s|$)/;
const PUNCTUATION_BEFORE = /[\p{P}\p{S}]$/u;
const PUNCTUATION_AFTER = /^[\p{P}\p{S}]/u;

export function delimiterRun(text: string, start: number, end: number): DelimiterRun {
  const [before, after] = [text.slice(Math.max(0, start - 2), start), text.slice(end, end + 2)];
  const [isAfterSpace, isBeforeSpace] = [SPACE_BEFORE.test(before), SPACE_AFTER.test(after)];
  const [isAfterSign, isBeforeSign] = [PUNCTUATION_BEFORE.test(before), PUNCTUATION_AFTER.test(after)];
  const isLeftFlanking = !isBeforeSpace && (!isBeforeSign || isAfterSpace || isAfterSign);
  const isRightFlanking = !isAfterSpace && (!isAfterSign || isBeforeSpace || isBeforeSign);
  const character = text.charAt(start);
  const worksInWord = character !== '_';
  return {
    start,
    end,
    character,
    length: end - start,
    canOpen: isLeftFlanking && (worksInWord || !isRightFlanking || isAfterSign),
    canClose: isRightFlanking && (worksInWord || !isLeftFlanking || isBeforeSign),
  };
}

/** The rule of three keeps `*a**b*` one emphasis. */
function canPair(opener: DelimiterRun, closer: DelimiterRun): boolean {
  if (opener.character !== closer.character) return false;
  const isAmbiguous = opener.canClose || closer.canOpen;
  return !isAmbiguous || (opener.length + closer.length) % 3 !== 0 || closer.length % 3 === 0;
}

export function* emphasisMarks(runs: readonly DelimiterRun[]): Generator<EmphasisMark> {
  const openers: DelimiterRun[] = [];
  /** For each sort of closer, the offset before which it has no opener. This keeps the search linear. */
  const floors = new Map<string, number>();
  for (const run of runs) {
    const sort = `${run.character}${run.length % 3}${run.canOpen}`;
    const floor = floors.get(sort) ?? 0;
    for (let place = openers.length - 1; run.canClose && run.start < run.end;) {
      const opener = openers[place];
      if (opener === undefined || opener.start < floor) {
        floors.set(sort, run.start);
        break;
      }
      if (canPair(opener, run)) {
        const size = Math.min(opener.end - opener.start, run.end - run.start);
        yield { type: 'mark', start: opener.end - size, end: opener.end, emphasisEnd: run.start + size };
        yield { type: 'mark', start: run.start, end: run.start + size };
        opener.end -= size;
        run.start += size;
        openers.length = opener.start < opener.end ? place + 1 : place;
      }
      place--;
    }
    if (run.canOpen && run.start < run.end) openers.push(run);
  }
}
