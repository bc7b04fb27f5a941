// The package's types: the compiler's declarations, one for each source file, with maps that lead to that file.
// They count as CommonJS, which both kinds of module may import. One set for both means that there is one `Uri`.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, posix, relative, sep } from 'node:path';
import { DIST, ENTRIES, type Module, PACKAGES, sourceOf, workspaceModule } from './workspaces.js';

const TYPES = join(DIST, 'types');
/** Not in a doc comment, whose lines start with `*` or `/`. */
const SPECIFIER = /(?<=^(?! *[*/]).*(?:\bfrom |\bimport[ (])['"])[^'"]+/gm;

/** Without an extension. The entries lie at the top, and each other workspace in a folder. */
function placeOf({ workspace, path }: Module): string {
  return join(TYPES, workspace === 'urikit' ? '' : workspace, path);
}

function pathBetween(from: string, to: string): string {
  const path = relative(dirname(from), to).replaceAll(sep, '/');
  return path.startsWith('.') ? path : `./${path}`;
}

function imported(specifier: string, { workspace, path }: Module): Module | undefined {
  if (!specifier.startsWith('.')) return workspaceModule(specifier);
  return { workspace, path: posix.join(posix.dirname(path), specifier).replace(/\.js$/, '') };
}

/** Copies a module's declarations, and those of all that it imports. */
function copy(module: Module, done: Set<string>): void {
  const place = placeOf(module);
  if (done.has(place)) return;
  done.add(place);
  const compiled = join(PACKAGES, module.workspace, 'dist', module.path);
  const declarations = readFileSync(`${compiled}.d.ts`, 'utf8').replace(SPECIFIER, (specifier) => {
    const target = imported(specifier, module);
    if (target === undefined) return specifier;
    copy(target, done);
    return `${pathBetween(place, placeOf(target))}.js`;
  });
  const map = JSON.parse(readFileSync(`${compiled}.d.ts.map`, 'utf8')) as object;
  mkdirSync(dirname(place), { recursive: true });
  writeFileSync(`${place}.d.ts`, declarations);
  writeFileSync(
    `${place}.d.ts.map`,
    JSON.stringify({ ...map, sources: [pathBetween(place, sourceOf(module))] }),
  );
}

export function writeDeclarations(): void {
  const done = new Set<string>();
  for (const entry of ENTRIES) {
    copy({ workspace: 'urikit', path: entry }, done);
    writeFileSync(join(TYPES, `${entry}.d.mts`), `export * from './${entry}.js';\n`);
  }
  writeFileSync(join(TYPES, 'package.json'), '{ "type": "commonjs" }\n');
}
