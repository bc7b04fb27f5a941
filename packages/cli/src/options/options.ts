import type { Uri } from '@urikit/uri';

export type Format = 'text' | 'markdown' | 'html' | 'pod';

export interface Options {
  readonly files: readonly string[];
  readonly format: Format | 'auto';
  readonly encoding?: string;
  readonly base?: Uri;
  readonly schemeless?: true;
  readonly scheme?: string[];
  readonly pattern?: RegExp[];
  readonly host?: string[];
  readonly excludeHost?: string[];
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
  readonly check?: true;
  readonly allowPrivate?: true;
  readonly concurrency: number;
  readonly perHost: number;
  /** In seconds. */
  readonly timeout: number;
  readonly dump?: true;
  readonly dumpAndExit?: true;
}
export const DEFAULTS = { format: 'text', concurrency: 16, perHost: 4, timeout: 15 } as const;

/** With no file named, the input is standard input. */
export function filesIn(names: readonly string[]): readonly string[] {
  return names.length > 0 ? names : ['-'];
}

/** A shortcut for a command line with no flags, which spares the usual run the loading of a parser for them. */
export function plainOptions(argv: readonly string[]): Options | undefined {
  return argv.some((word) => /^-./s.test(word)) ? undefined : { ...DEFAULTS, files: filesIn(argv) };
}
