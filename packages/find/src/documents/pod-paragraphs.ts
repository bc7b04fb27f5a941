import { LineCounter } from '../line-counter.js';

/** A paragraph of POD: a run of lines with no blank one among them. */
export interface PodParagraph {
  /** A `command` starts with `=`, a `verbatim` paragraph is indented, and a `textblock` is any other. */
  readonly kind: 'command' | 'verbatim' | 'textblock';
  /** The paragraph as it is written, with its formatting codes and line ends. */
  readonly text: string;
  /** The line on which it starts, counting from 1. */
  readonly line: number;
}

const LINE = /[^\r\n]*(?:\r\n?|\n|$)/y;
const STARTS_POD = /^=[A-Za-z]/;
const ENDS_POD = /^=cut\b/;

/** The paragraphs of the POD in a file, each with its offset. The code around the POD is left out (perlpodspec). */
export function* podParagraphs(document: string): Generator<[paragraph: PodParagraph, offset: number]> {
  const lines = new LineCounter();
  let isPod = false;
  let start: { offset: number; line: number } | undefined;
  for (let offset = 0; ;) {
    LINE.lastIndex = offset;
    const line = LINE.exec(document)?.[0] ?? '';
    if (STARTS_POD.test(line)) isPod = !ENDS_POD.test(line);
    if (isPod && line.trim() !== '') {
      start ??= { offset, line: lines.position.line };
    } else if (start !== undefined) {
      const text = document.slice(start.offset, offset);
      const kind = STARTS_POD.test(text) ? 'command' : /^[ \t]/.test(text) ? 'verbatim' : 'textblock';
      yield [{ kind, text, line: start.line }, start.offset];
      start = undefined;
    }
    if (line === '') return;
    lines.feed(line);
    offset += line.length;
  }
}
