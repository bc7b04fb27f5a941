// What a program pays before its first result. Every measurement has a new process.
import { spawnSync } from 'node:child_process';
import { ROOT } from '../corpus.js';
import type { Job } from '../job.js';
import { COMMAND, withFile } from './command.js';

const ROUNDS = 15;

/** Runs Node, and gives its output. The environment is empty: a setting such as extra certificates slows every start. */
function node(...args: string[]): string {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: ROOT,
    env: {},
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(stderr);
  return stdout;
}

/** Takes one measurement, in milliseconds. */
type Timer = () => number;

/** The time of `code` alone, without Node's own start. */
function timeOf(code: string): Timer {
  const program = `const began = performance.now(); ${code}; const time = performance.now() - began; console.log(time);`;
  return () => Number(node('--input-type=module', '--eval', program));
}

function wholeProcess(...args: string[]): Timer {
  return () => {
    const began = performance.now();
    node(...args);
    return performance.now() - began;
  };
}

function compare(ours: Timer, peer: string, theirs: Timer): string[] {
  let [ourTime, theirTime] = [Infinity, Infinity];
  for (let round = 0; round < ROUNDS; round++) {
    ourTime = Math.min(ourTime, ours());
    theirTime = Math.min(theirTime, theirs());
  }
  const line = (name: string, time: number): string => name.padEnd(20) + `${time.toFixed(1)} ms`.padStart(12);
  return [
    line('urikit', ourTime),
    `${line(peer, theirTime)}   urikit takes ${(ourTime / theirTime).toFixed(2)} times as long`,
  ];
}

function importJob(entry: string, peer: string): Job {
  return {
    name: `start-up: import ${entry}, beside ${peer}`,
    run: () => compare(timeOf(`await import('${entry}')`), peer, timeOf(`await import('${peer}')`)),
  };
}

// Model-written.
const MESSAGES = JSON.stringify([
  'ok, see you at 10:30',
  'the notes are at https://example.com/notes/7 (read only).',
  'try example.org, or write to jo@example.net',
  '詳しくはhttps://example.jp/案内をご覧ください。',
  'Подробности на www.example.ru, спасибо!',
  'lol 😂 https://example.com/a?b=1&c=2',
]);

function firstScanJob(finder: string, linkifyOptions: string): Job {
  const ours = `const finder = new (await import('urikit')).${finder}(); for (const text of ${MESSAGES}) finder.findAll(text)`;
  const theirs = `const finder = new (await import('linkify-it')).LinkifyIt(${linkifyOptions}); for (const text of ${MESSAGES}) finder.match(text)`;
  return {
    name: `start-up: import and six messages, ${finder}`,
    run: () => compare(timeOf(ours), 'linkify-it', timeOf(theirs)),
  };
}

export const startUpJobs: Job[] = [
  ...['linkify-it', 'fast-uri', 'ufo'].map((peer) => importJob('urikit', peer)),
  importJob('urikit/client', 'undici'),
  firstScanJob('Finder', '{ fuzzyLink: false, fuzzyEmail: false }'),
  firstScanJob('SchemelessFinder', '{ fuzzyLink: true, fuzzyEmail: true }'),
  {
    name: 'start-up: urifind on one line, whole process',
    run: () =>
      withFile('See https://example.com/docs.\n', (path) =>
        compare(wholeProcess(COMMAND, path), 'node -e 0', wholeProcess('-e', '0')),
      ),
  },
];
