// The package's types: the compiler's declarations, one for each source file, with maps that lead to that file.
// They count as CommonJS, which both kinds of module may import. One set for both means that there is one `Uri`.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, posix, relative, sep } from 'node:path';
import { type Module, PACKAGES, sourceOf, type Target, workspaceModule } from './workspaces.js';

/** Not in a doc comment, whose lines start with `*` or `/`. */
const SPECIFIER = /(?<=^(?! *[*/]).*(?:\bfrom |\bimport[ (])['"])[^'"]+/gm;
/** An example's import of an entry. */
const OWN_IMPORT = /(?<=\bfrom ')urikit(?=(?:\/(\w+))?')/g;
const MAP_COMMENT = /^\/\/# sourceMappingURL=.*/m;

/** Without an extension. The entries lie at the top, and each other workspace in a folder. */
function placeOf({ workspace, path }: Module, { dist }: Target): string {
  return join(dist, 'types', workspace === 'urikit' ? '' : workspace, path);
}

function pathBetween(from: string, to: string): string {
  const path = relative(dirname(from), to).replaceAll(sep, '/');
  return path.startsWith('.') ? path : `./${path}`;
}

function imported(specifier: string, { workspace, path }: Module): Module | undefined {
  if (!specifier.startsWith('.')) return workspaceModule(specifier);
  return { workspace, path: posix.join(posix.dirname(path), specifier).replace(/\.js$/, '') };
}

/** Makes the examples import from this package, where it has the entry. */
function withOwnName(declarations: string, { name, entries }: Target): string {
  return declarations.replace(OWN_IMPORT, (written, entry: string | undefined) =>
    entries.includes(entry ?? 'index') ? name : written,
  );
}

/** Copies a module's declarations, and those of all that it imports. */
function copy(module: Module, target: Target, done: Set<string>): void {
  const place = placeOf(module, target);
  if (done.has(place)) return;
  done.add(place);
  const compiled = join(PACKAGES, module.workspace, 'dist', module.path);
  const text = withOwnName(readFileSync(`${compiled}.d.ts`, 'utf8'), target);
  const declarations = text.replace(SPECIFIER, (specifier) => {
    const other = imported(specifier, module);
    if (other === undefined) return specifier;
    copy(other, target, done);
    return `${pathBetween(place, placeOf(other, target))}.js`;
  });
  mkdirSync(dirname(place), { recursive: true });
  writeFileSync(`${place}.d.ts`, target.hasSource ? declarations : declarations.replace(MAP_COMMENT, ''));
  if (!target.hasSource) return;
  const map = JSON.parse(readFileSync(`${compiled}.d.ts.map`, 'utf8')) as object;
  writeFileSync(
    `${place}.d.ts.map`,
    JSON.stringify({ ...map, sources: [pathBetween(place, sourceOf(module))] }),
  );
}

export function writeDeclarations(target: Target): void {
  const types = join(target.dist, 'types');
  const done = new Set<string>();
  for (const entry of target.entries) {
    copy({ workspace: 'urikit', path: entry }, target, done);
    writeFileSync(join(types, `${entry}.d.mts`), `export * from './${entry}.js';\n`);
  }
  writeFileSync(join(types, 'package.json'), '{ "type": "commonjs" }\n');
}
