import type { Uri } from '@urikit/uri';

export type Format =
  'text' | 'markdown' | 'mdx' | 'html' | 'css' | 'notebook' | 'pod' | 'csv' | 'json' | 'xml' | 'mail';

export interface Options {
  readonly files: readonly string[];
  /** `undefined` if `--format` is not given. `formatOf` says what a file is read as. */
  readonly format?: Format | 'auto';
  /** Patterns, as in `.gitignore`, for the files and folders that are not read. */
  readonly excludePath?: string[];
  readonly encoding?: string;
  readonly base?: Uri;
  readonly schemeless?: true;
  /** Whether links in a document's code count. */
  readonly code: boolean;
  readonly scheme?: string[];
  readonly pattern?: RegExp[];
  readonly host?: string[];
  readonly excludeHost?: string[];
  /** Under `check` these links still reach the report, which counts them. */
  readonly exclude?: RegExp[];
  readonly normalize?: true;
  readonly unique?: true;
  readonly sort?: true;
  readonly reverse?: true;
  /** `undefined` leaves it to the number of inputs. */
  readonly prefix?: boolean;
  readonly position?: true;
  readonly json?: true;
  readonly count?: true;
  readonly tally?: true;
  readonly linkify?: true;
  /** Set by `local` and `offline` too. */
  readonly check?: true;
  /** Set by `site` too. */
  readonly local?: true;
  readonly offline?: true;
  /** Set by `siteUrl` too. */
  readonly site?: true;
  readonly siteUrl?: Uri;
  readonly github?: true;
  /** The directory that bounds local links. `undefined` stands for the current one. */
  readonly root?: string;
  /** Statuses that count as alive, with ranges spelled out. */
  readonly accept?: number[];
  readonly retries: number;
  readonly allowPrivate?: true;
  readonly concurrency: number;
  readonly perHost: number;
  /** In seconds. */
  readonly timeout: number;
  readonly dump?: true;
  readonly dumpAndExit?: true;
}
export const DEFAULTS = { code: true, retries: 2, concurrency: 16, perHost: 4, timeout: 15 } as const;

/** With no file named, the input is standard input. */
export function filesIn(names: readonly string[]): readonly string[] {
  return names.length > 0 ? names : ['-'];
}

/** A shortcut for a command line with no flags, which spares the usual run the loading of a parser for them. */
export function plainOptions(argv: readonly string[]): Options | undefined {
  return argv.some((word) => /^-./s.test(word)) ? undefined : { ...DEFAULTS, files: filesIn(argv) };
}

/** The flag, if one is given, that does nothing unless documents are read as markup. */
export function markupFlag({ local, offline, site, code }: Options): string | undefined {
  if (offline) return '--offline';
  if (site) return '--site';
  if (local) return '--local';
  return code ? undefined : '--no-code';
}
