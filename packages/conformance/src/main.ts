import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { faultsOf, type Outcome, type Suite } from './suite.js';
import { formatSuite } from './suites/formats.js';
import { templateSuites } from './suites/templates.js';
import { idnaSuites } from './suites/idna.js';
import { linkDetectionSuites } from './suites/link-detection.js';
import { linkTermSuite } from './suites/link-term.js';
import { linkifyItSuite } from './suites/linkify-it.js';
import { propertySuites } from './suites/properties.js';
import { resolutionSuite } from './suites/resolution.js';

const SUITES: readonly Suite[] = [
  resolutionSuite,
  ...idnaSuites,
  ...propertySuites,
  ...linkDetectionSuites,
  linkTermSuite,
  linkifyItSuite,
  formatSuite,
  ...templateSuites,
];
const SHOWN_FAILURES = 20;

function report(suite: Suite, outcome: Outcome): boolean {
  const { total, failures, peers = {} } = outcome;
  const passed = total - failures.length;
  const faults = faultsOf(suite, outcome);
  const isGood = faults.length === 0;
  const others = Object.entries(peers).map(([name, score]) => `${name} ${score}`);
  console.log(
    `${isGood ? 'ok  ' : 'FAIL'} ${suite.name.padEnd(60)} ${`${passed} of ${total}`.padEnd(20)}${others.join(', ')}`.trimEnd(),
  );
  for (const failure of faults.slice(0, SHOWN_FAILURES)) console.log(`       ${failure}`);
  return isGood;
}

function run(suite: Suite, folder: string): boolean {
  try {
    return report(
      suite,
      suite.run((path) => readFileSync(resolve(folder, path), 'utf8')),
    );
  } catch (error) {
    console.log(`FAIL ${suite.name}: ${String(error)}`);
    return false;
  }
}

const [folder] = process.argv.slice(2);
if (folder === undefined) {
  console.error('usage: npm run conformance -- FOLDER (docs/reference/conformance.md says what it holds)');
  process.exitCode = 2;
} else if (SUITES.map((suite) => run(suite, folder)).includes(false)) {
  process.exitCode = 1;
}
