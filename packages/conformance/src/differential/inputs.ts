import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';

export interface Inputs {
  readonly urls: readonly string[];
  /** The distinct lines of the real text. */
  readonly lines: readonly string[];
  sample<Value>(arbitrary: fc.Arbitrary<Value>): Value[];
}

/** Links are not followed: npm links each workspace into node_modules. */
function markdownUnder(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return markdownUnder(path);
    return entry.isFile() && /\.md$/i.test(entry.name) ? [path] : [];
  });
}

function distinctLines(files: readonly string[]): string[] {
  return [...new Set(files.flatMap((file) => readFileSync(file, 'utf8').match(/[^\r\n]+/g) ?? []))];
}

/** Each of `texts` is a file, or a folder to search for Markdown. */
export function readInputs(urlsFile: string, texts: readonly string[], seed: number): Inputs {
  const files = texts.flatMap((path) => (statSync(path).isDirectory() ? markdownUnder(path).sort() : [path]));
  return {
    urls: distinctLines([urlsFile]),
    lines: distinctLines(files),
    sample: (arbitrary) => fc.sample(arbitrary, { seed, numRuns: 10_000 }),
  };
}
