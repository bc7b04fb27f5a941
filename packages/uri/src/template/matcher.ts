// Runs a pattern. Unlike a RegExp it never tries a choice twice at one position, so adjacent variables cost time in
// proportion to the text.
import { matchEnd } from '../syntax/match-end.js';
import type { Pattern, Step } from './pattern.js';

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

function capturesOn<Label>(trail: Trail<Label> | undefined): Capture<Label>[] {
  const captures: Capture<Label>[] = [];
  for (let mark = trail; mark?.before !== undefined; mark = mark.before) {
    if (mark.label !== undefined)
      captures.push({ label: mark.label, start: mark.before.position, end: mark.position });
  }
  return captures.reverse();
}

/** Stands for the end of the text among the ASCII codes. */
const END = 128;
const PERCENT = 0x25;

/** Which codes can come first from `start` on. A branch that cannot take the next one need not be tried. */
function firstCodes<Label>(start: Step<Label>): Uint8Array {
  const codes = new Uint8Array(END + 1);
  const reached = new Set([start]);
  for (const step of reached) {
    if (step.kind === 'end') codes[END] = 1;
    else if (step.kind === 'text') codes[step.text.charCodeAt(0)] = 1;
    else if (step.kind === 'mark') reached.add(step.next);
    else if (step.kind === 'choice') reached.add(step.next).add(step.otherwise);
    else {
      step.allowed.forEach((isAllowed, code) => {
        if (isAllowed || code === PERCENT) codes[code] = 1;
      });
    }
  }
  return codes;
}

/** A new typed array costs more than a usual match does, and no match starts inside another. */
const SCRATCH = new Uint8Array(4096);
const zeroes = (length: number): Uint8Array =>
  length <= SCRATCH.length ? SCRATCH.fill(0, 0, length) : new Uint8Array(length);

/** Takes ASCII text whose escapes are whole and in capitals. Gives null unless all of it matches. */
export type Matcher<Label> = (text: string) => Capture<Label>[] | null;

export function compile<Label>(pattern: Pattern<Label>): Matcher<Label> {
  let choices = 0;
  const start = pattern<Label>({ kind: 'end' }, () => choices++);
  const firsts = new Array<readonly [Uint8Array, Uint8Array] | undefined>(choices);
  return (text) => {
    const bytesPerChoice = (text.length >> 3) + 1;
    const tried = zeroes(choices * bytesPerChoice);
    const untried: [Step<Label>, number, Trail<Label> | undefined][] = [[start, 0, undefined]];
    for (let path = untried.pop(); path !== undefined; path = untried.pop()) {
      let [step, position, trail] = path;
      while (step.kind !== 'end') {
        const code = position < text.length ? text.charCodeAt(position) : END;
        if (step.kind === 'choice') {
          const byte = step.id * bytesPerChoice + (position >> 3);
          const bits = tried[byte] ?? 0;
          const bit = 1 << (position & 7);
          if (bits & bit) break;
          tried[byte] = bits | bit;
          const first = (firsts[step.id] ??= [firstCodes(step.next), firstCodes(step.otherwise)]);
          if (first[0][code] === 0) {
            step = step.otherwise;
            continue;
          }
          if (first[1][code] === 1) untried.push([step.otherwise, position, trail]);
        } else if (step.kind === 'character') {
          if (code === PERCENT) position = matchEnd(ESCAPED, text, position);
          else if (code !== END && step.allowed[code]) position++;
          else break;
        } else if (step.kind === 'text') {
          if (!text.startsWith(step.text, position)) break;
          position += step.text.length;
        } else trail = { label: step.label, position, before: trail };
        step = step.next;
      }
      if (step.kind === 'end' && position === text.length) return capturesOn(trail);
    }
    return null;
  };
}
