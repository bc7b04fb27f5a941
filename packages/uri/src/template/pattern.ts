// A small matcher for regular patterns. Unlike a RegExp it never tries a choice twice at one position, so adjacent
// variables cost time in proportion to the text.
import { matchEnd } from '../syntax/match-end.js';

type Step<Label> =
  | { kind: 'text'; text: string; next: Step<Label> }
  | { kind: 'character'; allowed: readonly boolean[]; next: Step<Label> }
  | { kind: 'mark'; label: Label | undefined; next: Step<Label> }
  | { kind: 'choice'; id: number; next: Step<Label>; otherwise: Step<Label> }
  | { kind: 'end' };

/** Makes the steps of a pattern, given those that follow it. `newId` numbers the choices. */
export type Pattern<Label = never> = <Outer>(
  next: Step<Label | Outer>,
  newId: () => number,
) => Step<Label | Outer>;

export interface Capture<Label> {
  readonly label: Label;
  readonly start: number;
  readonly end: number;
}

/** The marks passed so far, last first. A mark with a label ends a capture, which the mark before it starts. */
interface Trail<Label> {
  readonly label: Label | undefined;
  readonly position: number;
  readonly before: Trail<Label> | undefined;
}

/** The escapes of one code point, or else one escape. */
const ESCAPED = /%[CD].%[89AB].|%E.(?:%[89AB].){2}|%F.(?:%[89AB].){3}|%../y;

export function literal(text: string): Pattern {
  return (next) => (text === '' ? next : { kind: 'text', text, next });
}

/** One percent-encoded character, or one of the ASCII characters that `wanted` matches. */
export function character(wanted: RegExp): Pattern {
  const allowed = Array.from({ length: 128 }, (_, code) => wanted.test(String.fromCharCode(code)));
  return (next) => ({ kind: 'character', allowed, next });
}

export function sequence<Label = never>(patterns: readonly Pattern<Label>[]): Pattern<Label> {
  return (next, newId) => patterns.reduceRight((rest, pattern) => pattern(rest, newId), next);
}

/** The first of the patterns with which the rest matches too. */
export function either<Label = never>(patterns: readonly Pattern<Label>[]): Pattern<Label> {
  return (next, newId) =>
    patterns
      .map((pattern) => pattern(next, newId))
      .reduceRight((otherwise, first) => ({ kind: 'choice', id: newId(), next: first, otherwise }));
}

export function optional<Label = never>(pattern: Pattern<Label>): Pattern<Label> {
  return either([pattern, literal('')]);
}

/** Any number of times: the fewest or the most with which the rest matches. */
export function repeat(pattern: Pattern, times: 'fewest' | 'most'): Pattern {
  return (next, newId) => {
    const loop = { kind: 'choice' as const, id: newId(), next, otherwise: next };
    loop[times === 'most' ? 'next' : 'otherwise'] = pattern(loop, newId);
    return loop;
  };
}

/** Captures do not nest. */
export function capture<Label>(label: Label, pattern: Pattern): Pattern<Label> {
  return (next, newId) => ({
    kind: 'mark',
    label: undefined,
    next: pattern({ kind: 'mark', label, next }, newId),
  });
}

function capturesOn<Label>(trail: Trail<Label> | undefined): Capture<Label>[] {
  const captures: Capture<Label>[] = [];
  for (let mark = trail; mark?.before !== undefined; mark = mark.before) {
    if (mark.label !== undefined)
      captures.push({ label: mark.label, start: mark.before.position, end: mark.position });
  }
  return captures.reverse();
}

/** Takes ASCII text whose escapes are whole and in capitals. Gives null unless all of it matches. */
export type Matcher<Label> = (text: string) => Capture<Label>[] | null;

export function compile<Label>(pattern: Pattern<Label>): Matcher<Label> {
  let choices = 0;
  const start = pattern<Label>({ kind: 'end' }, () => choices++);
  return (text) => {
    const bytesPerChoice = (text.length >> 3) + 1;
    const tried = new Uint8Array(choices * bytesPerChoice);
    const untried: [Step<Label>, number, Trail<Label> | undefined][] = [[start, 0, undefined]];
    for (let path = untried.pop(); path !== undefined; path = untried.pop()) {
      let [step, position, trail] = path;
      for (; step.kind !== 'end'; step = step.next) {
        if (step.kind === 'choice') {
          const byte = step.id * bytesPerChoice + (position >> 3);
          const [bits, bit] = [tried[byte] ?? 0, 1 << (position & 7)];
          if (bits & bit) break;
          tried[byte] = bits | bit;
          untried.push([step.otherwise, position, trail]);
        } else if (step.kind === 'character') {
          if (text[position] === '%') position = matchEnd(ESCAPED, text, position);
          else if (position < text.length && step.allowed[text.charCodeAt(position)]) position++;
          else break;
        } else if (step.kind === 'text') {
          if (!text.startsWith(step.text, position)) break;
          position += step.text.length;
        } else trail = { label: step.label, position, before: trail };
      }
      if (step.kind === 'end' && position === text.length) return capturesOn(trail);
    }
    return null;
  };
}
