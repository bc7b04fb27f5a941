// Where the build finds its input. The compiler has run by now, so each workspace has a `dist` beside its `src`.
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const ROOT = resolve(import.meta.dirname, '../../..');
export const PACKAGES = join(ROOT, 'packages');

interface Manifest {
  readonly name: string;
  readonly exports: Record<string, unknown>;
  readonly peerDependencies?: Record<string, string>;
}

function manifestOf(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest;
}

/** A package that users install. Its manifest decides what the build writes for it. */
export interface Target {
  readonly name: string;
  readonly folder: string;
  readonly dist: string;
  /** The public entries, by the names of their files in `packages/urikit/src`. */
  readonly entries: readonly string[];
  /** Whether the package holds the source, without which a map would lead nowhere. */
  readonly hasSource: boolean;
  /** Whether zod is the user's to install, so that it may be of any version. */
  readonly zodIsPeer: boolean;
}

function targetIn(folder: string): Target {
  const { name, exports, peerDependencies = {} } = manifestOf(folder);
  const entries = Object.keys(exports)
    .filter((subpath) => subpath !== './package.json' && subpath !== './browser')
    .map((subpath) => subpath.slice('./'.length) || 'index');
  const dist = join(folder, 'dist');
  return { name, folder, dist, entries, hasSource: folder === ROOT, zodIsPeer: 'zod' in peerDependencies };
}

export const FULL = targetIn(ROOT);
export const CORE = targetIn(join(PACKAGES, 'core'));

/** A file of a workspace. `path` starts inside its `src` or `dist`, and has no extension. */
export interface Module {
  readonly workspace: string;
  readonly path: string;
}

/** The module that a specifier such as `@urikit/uri/schemes` names. No such name may be left in the package. */
export function workspaceModule(specifier: string): Module | undefined {
  const [, workspace, subpath = ''] = /^@urikit\/([^/]+)(.*)/.exec(specifier) ?? [];
  if (workspace === undefined) return undefined;
  const target = manifestOf(join(PACKAGES, workspace)).exports[`.${subpath}`];
  if (typeof target !== 'string') throw new Error(`No workspace exports ${specifier}`);
  return { workspace, path: target.replace(/^\.\/dist\/|\.js$/g, '') };
}

export function sourceOf({ workspace, path }: Module): string {
  return join(PACKAGES, workspace, 'src', `${path}.ts`);
}

export const entryFile = (name: string): string => sourceOf({ workspace: 'urikit', path: name });

export const IDNA_NODE = sourceOf({ workspace: 'uri', path: 'host/idna-node' });
export const IDNA_BROWSER = sourceOf({ workspace: 'uri', path: 'host/idna-browser' });
