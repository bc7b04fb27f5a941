// Compares the build's declarations with the released ones.
import { join } from 'node:path';
import ts from 'typescript';
import { compile, exportsOf } from '../compile.js';
import type { Manifest } from '../manifest.js';
import { MissingNames } from './missing-names.js';
import { programFor } from './uses.js';

/** The first line of a message names whole types, and the last one the part of them that does not fit. */
function causeOf({ messageText }: ts.Diagnostic): string {
  const lines = ts.flattenDiagnosticMessageText(messageText, '\n').split('\n');
  return [...new Set([lines[0], lines.at(-1)?.trim()])].join(' ').replace(/import\([^)]*\)\./g, '');
}

/** `released` has the declarations of each released entry, by its specifier, and `values` the names that it has at run time. */
export function findBrokenTypes(
  manifest: Manifest,
  released: ReadonlyMap<string, string>,
  values?: ReadonlyMap<string, string>,
): string[] {
  const fileOf = (entry: string): string => entry.replaceAll('/', '-');
  // A released type that one entry borrows from another must not come from the build.
  const linked = (code: string): string =>
    code.replace(/(?<=from |import\()'([^']+)'/g, (quoted, entry: string) =>
      released.has(entry) ? `'./${fileOf(entry)}.mjs'` : quoted,
    );
  const entries = [...released].map(([entry, declarations]) => ({
    entry,
    declarations: linked(declarations),
    uses: programFor(entry, linked(declarations), values?.get(entry)?.split('\n')),
    declarationsPath: join(manifest.root, 'released-api', `${fileOf(entry)}.d.mts`),
    usesPath: join(manifest.root, 'released-uses', `${fileOf(entry)}.mts`),
  }));
  const files = new Map<string, string>();
  for (const { declarations, declarationsPath, uses, usesPath } of entries) {
    // Without `export {}`, a declaration file exports even its unnamed types.
    files.set(declarationsPath, `${declarations}\nexport {};`);
    files.set(usesPath, uses.map(({ code }) => code).join('\n'));
  }

  const { program, checker, entries: built } = compile(manifest, files);
  const missingNames = new MissingNames(checker);
  return entries.flatMap(({ entry, uses, declarationsPath, usesPath }) => {
    const [declarations, user] = [program.getSourceFile(declarationsPath), program.getSourceFile(usesPath)];
    const exports = built.get(entry);
    if (exports === undefined || declarations === undefined || user === undefined)
      return [`${entry} is gone`];
    const missing = missingNames.inEntry(
      exportsOf(checker, checker.getSymbolAtLocation(declarations)),
      exports,
    );
    const errors = [...program.getSyntacticDiagnostics(user), ...program.getSemanticDiagnostics(user)].map(
      (error) => {
        const { line } = user.getLineAndCharacterOfPosition(error.start ?? 0);
        return `${uses[line]?.subject ?? ''}: ${causeOf(error)}`;
      },
    );
    return [...new Set([...missing, ...errors])].map((text) => `${entry}: ${text}`);
  });
}
