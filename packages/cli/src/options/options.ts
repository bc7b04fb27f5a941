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
