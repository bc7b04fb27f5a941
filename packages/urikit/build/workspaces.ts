// Where the build finds its input. The compiler has run by now, so each workspace has a `dist` beside its `src`.
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const ROOT = resolve(import.meta.dirname, '../../..');
export const PACKAGES = join(ROOT, 'packages');
export const DIST = join(ROOT, 'dist');

function exportsOf(folder: string): Record<string, unknown> {
  const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as {
    exports: Record<string, unknown>;
  };
  return manifest.exports;
}

/** The public entries, by the names of their files in `packages/urikit/src`. */
export const ENTRIES: readonly string[] = Object.keys(exportsOf(ROOT))
  .filter((subpath) => subpath !== './package.json')
  .map((subpath) => subpath.slice('./'.length) || 'index');

/** A file of a workspace. `path` starts inside its `src` or `dist`, and has no extension. */
export interface Module {
  readonly workspace: string;
  readonly path: string;
}

/** The module that a specifier such as `@urikit/uri/schemes` names. No such name may be left in the package. */
export function workspaceModule(specifier: string): Module | undefined {
  const [, workspace, subpath = ''] = /^@urikit\/([^/]+)(.*)/.exec(specifier) ?? [];
  if (workspace === undefined) return undefined;
  const target = exportsOf(join(PACKAGES, workspace))[`.${subpath}`];
  if (typeof target !== 'string') throw new Error(`No workspace exports ${specifier}`);
  return { workspace, path: target.replace(/^\.\/dist\/|\.js$/g, '') };
}

export function sourceOf({ workspace, path }: Module): string {
  return join(PACKAGES, workspace, 'src', `${path}.ts`);
}
