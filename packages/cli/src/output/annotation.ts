import { relative, sep } from 'node:path';
import { printable } from '../terminal.js';
import type { Link } from './report.js';

/** GitHub's runner decodes `%25`, `%0D` and `%0A` in a message, and `%3A` and `%2C` too in a property. */
const escaped = (text: string, syntax: RegExp): string => printable(text.replace(syntax, encodeURIComponent));

/** A workflow command of GitHub Actions, which shows `message` at the link's place. */
export function annotation(level: 'error' | 'warning', { file, position }: Link, message: string): string {
  // GitHub finds a file only by its plain path from the repository's top, whatever folder a step runs in.
  const path = relative(process.env.GITHUB_WORKSPACE ?? '.', file).replaceAll(sep, '/');
  const place = `file=${escaped(path, /[%\r\n:,]/g)},line=${position?.line ?? 1},col=${position?.column ?? 1}`;
  return `::${level} ${place}::${escaped(message, /[%\r\n]/g)}\n`;
}
