import { type Dirent, existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import type { Ignore, Options } from 'ignore';
import libraries from '../libraries.cjs';
import { entriesOf } from './file-names.js';

const ignore = (options: Options): Ignore => libraries.ignore()(options);

/** The patterns of one ignore file, and the folder that they count from. */
interface Rules {
  readonly folder: string;
  readonly patterns: Ignore;
}

function rulesIn(folder: string, file = '.gitignore'): Rules[] {
  try {
    return [
      {
        folder,
        patterns: ignore({ ignorecase: false, allowRelativePaths: true }).add(
          readFileSync(join(folder, file), 'utf8'),
        ),
      },
    ];
  } catch {
    // Git too goes on without an ignore file that it cannot read.
    return [];
  }
}

/** The rules from above `folder`, outermost first, if it is in a repository. */
function inheritedRules(folder: string): Rules[] | undefined {
  if (existsSync(join(folder, '.git'))) return rulesIn(folder, '.git/info/exclude');
  const parent = dirname(folder);
  const above = parent === folder ? undefined : inheritedRules(parent);
  return above && [...above, ...rulesIn(parent)];
}

/** The deepest file with a pattern for the path decides. */
function isIgnored(path: string, isFolder: boolean, rules: readonly Rules[]): boolean {
  const verdicts = rules.map(({ folder, patterns }) =>
    patterns.test(relative(folder, path).replaceAll(sep, '/') + (isFolder ? '/' : '')),
  );
  return verdicts.findLast(({ ignored, unignored }) => ignored || unignored)?.ignored ?? false;
}

/** The rules for the inside of a folder that they ignore, but that a deeper file or the user has asked for. */
function admitting(folder: string, rules: Rules): Rules {
  if (rules.folder === folder || !isIgnored(folder, true, [rules])) return rules;
  const steps = relative(rules.folder, folder)
    .split(sep)
    .map((step) => step.replace(/[\\*?[\] ]/g, '\\$&'));
  const exceptions = steps.map((_, depth) => `!/${steps.slice(0, depth + 1).join('/')}/`);
  return {
    folder: rules.folder,
    patterns: ignore({ ignorecase: false }).add(rules.patterns).add(exceptions),
  };
}

/** Whether the user has left a file or folder out. */
type Exclusion = (path: string, isFolder: boolean) => boolean;

/** Patterns as in `.gitignore`, which count from the current folder, and from `folder` too if one is walked. */
export function exclusionBy(patterns: readonly string[], folder = '.'): Exclusion {
  if (patterns.length === 0) return () => false;
  const rules = ignore({ ignorecase: false, allowRelativePaths: true }).add([...patterns]);
  return (path, isFolder) =>
    ['.', folder].some(
      (start) =>
        relative(start, path) !== '' && isIgnored(path, isFolder, [{ folder: start, patterns: rules }]),
    );
}

function* filesUnder(
  folder: string,
  outer: readonly Rules[],
  onError: (path: string, error: unknown) => void,
  isExcluded: Exclusion | undefined,
): Generator<string> {
  let entries: Dirent[];
  try {
    entries = entriesOf(folder);
  } catch (error) {
    onError(folder, error);
    return;
  }
  const here = resolve(folder);
  const has = (file: string): boolean => entries.some(({ name }) => name === file);
  // A repository inside another has only its own rules.
  const inherited = has('.git')
    ? rulesIn(here, '.git/info/exclude')
    : outer.map((each) => admitting(here, each));
  const rules = has('.gitignore') ? [...inherited, ...rulesIn(here)] : inherited;
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const path = join(folder, entry.name);
    if (entry.name === '.git' || isIgnored(join(here, entry.name), entry.isDirectory(), rules)) continue;
    if (isExcluded?.(path, entry.isDirectory())) continue;
    if (entry.isDirectory()) yield* filesUnder(path, rules, onError, isExcluded);
    else if (entry.isFile()) yield path;
  }
}

/** The regular files under `folder` that git would not ignore, in order of name. Symbolic links are not followed. */
export function walk(
  folder: string,
  onError: (path: string, error: unknown) => void,
  isExcluded?: Exclusion,
): Generator<string> {
  return filesUnder(folder, inheritedRules(resolve(folder)) ?? [], onError, isExcluded);
}
