import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';

/** What a built package offers, by its `package.json`. */
export interface Manifest {
  readonly root: string;
  /** The specifiers that a user imports, such as `urikit/http`. */
  readonly entries: readonly string[];
  /** Each command's script, by the command's name. */
  readonly commands: Readonly<Record<string, string>>;
}

export function readManifest(root: string): Manifest {
  const { name, exports, bin } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')) as {
    name: string;
    exports: object;
    bin?: Record<string, string>;
  };
  // `./browser` is the main entry in another form, with the same declarations.
  const subpaths = Object.keys(exports).filter(
    (subpath) => !['./package.json', './browser'].includes(subpath),
  );
  return { root, entries: subpaths.map((subpath) => posix.join(name, subpath)), commands: bin ?? {} };
}
