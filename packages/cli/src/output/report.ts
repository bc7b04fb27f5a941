import type { Position } from '@urikit/find/internal';
import type { Dialect, Outline } from '@urikit/find/pages';
import type { Options } from '../options/options.js';
import { printable } from '../terminal.js';

export interface Link {
  readonly uri: string;
  readonly text: string;
  readonly file: string;
  /** There only if the options show it. */
  readonly position: Position | undefined;
}

/** Turns links into lines. Lines that must wait for all the input come from `finish`. */
export interface Report {
  add(link: Link): void;
  /** Takes a document's target that is no URI. False leaves it to a warning. */
  addInvalid?(link: Link, reason: string): boolean;
  /** Takes a target that is known only once its page is built. */
  addTemplate?(file: string, text: string): void;
  /** There if local links are checked. */
  readonly pages?:
    | {
        dialectOf(file: string): Dialect | undefined;
        addOutline(file: string, syntax: Dialect, outline: Outline): void;
      }
    | undefined;
  /** Is awaited between the links of a large document, so that what is pending can be dealt with. */
  catchUp?(): Promise<void>;
  endFile?(file: string): void;
  finish?(): Iterable<string>;
}

type Print = (text: string) => void;

const jsonLine = (record: object): string => `${printable(JSON.stringify(record))}\n`;
const byCodeUnit = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

/** One line of `--json`, with `more` after the link's own fields. */
export function linkAsJson({ uri, text, file, position }: Link, more?: object): string {
  return jsonLine({ uri, text, file, line: position?.line, column: position?.column, ...more });
}

/** A URI needs no `printable`: it is visible ASCII. */
function lineWriter({ json, prefix }: Options): (link: Link) => string {
  if (json) return linkAsJson;
  return ({ uri, file, position }) => {
    const name = prefix ? `${printable(file)}:` : '';
    const place = position === undefined ? name : `${name}${position.line}:${position.column}:`;
    return place === '' ? `${uri}\n` : `${place} ${uri}\n`;
  };
}

function sortedReport(options: Options): Report {
  const write = lineWriter(options);
  const lines: { uri: string; line: string }[] = [];
  const direction = options.reverse ? -1 : 1;
  return {
    add: (link) => lines.push({ uri: link.uri, line: write(link) }),
    finish: () => lines.sort((a, b) => direction * byCodeUnit(a.uri, b.uri)).map(({ line }) => line),
  };
}

function countReport({ json, prefix }: Options, print: Print): Report {
  let count = 0;
  let total = 0;
  return {
    add: () => count++,
    endFile(file) {
      if (json) print(jsonLine({ file, count }));
      else if (prefix) print(`${printable(file)}: ${count}\n`);
      total += count;
      count = 0;
    },
    finish: () => (json || prefix ? [] : [`${total}\n`]),
  };
}

function tallyReport({ json, sort, reverse }: Options): Report {
  const counts = new Map<string, number>();
  const order = ([a, aCount]: [string, number], [b, bCount]: [string, number]): number =>
    reverse ? byCodeUnit(b, a) : (sort ? 0 : bCount - aCount) || byCodeUnit(a, b);
  return {
    add: ({ uri }) => counts.set(uri, (counts.get(uri) ?? 0) + 1),
    finish: () =>
      [...counts].sort(order).map(([uri, count]) => (json ? jsonLine({ uri, count }) : `${count} ${uri}\n`)),
  };
}

function withoutRepeats(report: Report): Report {
  const seen = new Set<string>();
  return {
    ...report,
    add(link) {
      if (seen.size < seen.add(link.uri).size) report.add(link);
    },
  };
}

export function createReport(options: Options, print: Print): Report {
  if (options.tally) return tallyReport(options);
  const write = lineWriter(options);
  const listing: Report = {
    add(link) {
      print(write(link));
    },
  };
  const report = options.count
    ? countReport(options, print)
    : (options.sort ?? options.reverse)
      ? sortedReport(options)
      : listing;
  return options.unique ? withoutRepeats(report) : report;
}
