import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { runScript, wholeNumber } from '../script.js';
import type { Comparison } from './comparison.js';
import { compareComponents } from './comparisons/components.js';
import { compareLinks } from './comparisons/links.js';
import { compareNormalizing } from './comparisons/normalize.js';
import { compareParsing } from './comparisons/parse.js';
import { compareReadingQueries } from './comparisons/read-query.js';
import { compareRelativizing } from './comparisons/relativize.js';
import { compareResolving } from './comparisons/resolve.js';
import { compareWritingQueries } from './comparisons/write-query.js';
import type { Tally } from './explain.js';
import { readInputs } from './inputs.js';

const COMPARISONS: readonly Comparison[] = [
  compareParsing,
  compareComponents,
  compareResolving,
  compareRelativizing,
  compareNormalizing,
  compareReadingQueries,
  compareWritingQueries,
  compareLinks,
];
const NODE_MODULES = fileURLToPath(new URL('../../../../node_modules', import.meta.url));
const SHOWN_UNEXPLAINED = 10;

function shortest(pairs: readonly unknown[], count: number): string[] {
  return pairs
    .map((pair) => JSON.stringify(pair))
    .sort((a, b) => a.length - b.length)
    .slice(0, count);
}

function report({ title, total, equal, explained, unexplained }: Tally, withExamples: boolean): boolean {
  const isGood = total > 0 && unexplained.length === 0;
  console.log(`${isGood ? 'ok  ' : 'FAIL'} ${title.padEnd(36)} ${equal} of ${total} equal`);
  for (const [name, pairs] of explained) {
    if (pairs.length === 0) continue;
    const example = withExamples ? shortest(pairs, 1).join('') : '';
    console.log(`     ${String(pairs.length).padStart(7)} ${name.padEnd(28)} ${example}`.trimEnd());
  }
  if (unexplained.length > 0) console.log(`     ${String(unexplained.length).padStart(7)} UNEXPLAINED`);
  for (const line of shortest(unexplained, SHOWN_UNEXPLAINED)) console.log(`             ${line}`);
  return isGood;
}

await runScript('npm run differential -- [--seed N] [--examples] URLS_FILE [TEXT...]', () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { seed: { type: 'string', default: '1' }, examples: { type: 'boolean', default: false } },
  });
  const [urlsFile, ...texts] = positionals;
  if (urlsFile === undefined) throw new RangeError('A file of URLs, one a line, is needed');
  const inputs = readInputs(
    urlsFile,
    texts.length > 0 ? texts : [NODE_MODULES],
    wholeNumber('seed', values.seed),
  );
  const results = COMPARISONS.flatMap((compare) =>
    compare(inputs).map((each) => report(each, values.examples)),
  );
  return !results.includes(false);
});
