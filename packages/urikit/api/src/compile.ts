// Loads a package's declarations as a strict user's compiler does.
import { dirname, join } from 'node:path';
import ts from 'typescript';
import type { Manifest } from './manifest.js';

const OPTIONS: ts.CompilerOptions = {
  strict: true,
  exactOptionalPropertyTypes: true,
  module: ts.ModuleKind.NodeNext,
  lib: ['lib.es2023.d.ts'],

  types: ['node'],
};

export interface Compilation {
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  /** What each entry exports, by its specifier. */
  readonly entries: ReadonlyMap<string, Exports>;
}

export type Exports = ReadonlyMap<string, ts.Symbol>;

/** Parsing the libraries takes longer than all the rest. */
const libraries = new Map<string, ts.SourceFile | undefined>();

const isLibrary = (path: string): boolean => path.includes('/node_modules/');

/** Whether the language, Node or a dependency declares this, and not the package. */
export function isForeign(symbol: ts.Symbol | undefined): boolean {
  return symbol?.declarations?.some((node) => isLibrary(node.getSourceFile().fileName)) ?? false;
}

export function followAlias(checker: ts.TypeChecker, symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

export function exportsOf(checker: ts.TypeChecker, module: ts.Symbol | undefined): Exports {
  const symbols = module === undefined ? [] : checker.getExportsOfModule(module);
  return new Map(symbols.map((symbol) => [symbol.name, followAlias(checker, symbol)]));
}

function createHost(root: string, files: ReadonlyMap<string, string>): ts.CompilerHost {
  const disk = ts.createCompilerHost(OPTIONS, true);
  const folders = new Set([...files.keys()].map((path) => dirname(path)));
  const cache = ts.createModuleResolutionCache(root, (path) => path, OPTIONS);
  const host: ts.CompilerHost = {
    ...disk,
    getCurrentDirectory: () => root,
    fileExists: (path) => files.has(path) || disk.fileExists(path),
    directoryExists: (path) => folders.has(path) || ts.sys.directoryExists(path),
    getSourceFile(path, language) {
      const text = files.get(path);
      if (text !== undefined) return ts.createSourceFile(path, text, language, true);
      if (!isLibrary(path)) return disk.getSourceFile(path, language);
      if (!libraries.has(path)) libraries.set(path, disk.getSourceFile(path, language));
      return libraries.get(path);
    },
    // Every package is resolved as by `import`. Otherwise CommonJS declarations get a second copy of zod's types.
    resolveModuleNameLiterals: (literals, from) =>
      literals.map(({ text }) => {
        const mode = text.startsWith('.') ? ts.ModuleKind.CommonJS : ts.ModuleKind.ESNext;
        return ts.resolveModuleName(text, from, OPTIONS, host, cache, undefined, mode);
      }),
  };
  return host;
}

/** Compiles the entries together with `extraFiles`: texts by their paths, which need not be on disk. */
export function compile(
  manifest: Manifest,
  extraFiles: ReadonlyMap<string, string> = new Map(),
): Compilation {
  // A package can import itself by name, so the compiler finds the declarations wherever `exports` puts them.
  const index = join(manifest.root, 'all-entries.mts');
  const imports = manifest.entries.map((entry, i) => `import * as entry${i} from '${entry}';`);
  const files = new Map([...extraFiles, [index, imports.join('\n')]]);
  const program = ts.createProgram([...files.keys()], OPTIONS, createHost(manifest.root, files));
  const checker = program.getTypeChecker();
  const entries = new Map<string, Exports>();
  for (const { moduleSpecifier } of program.getSourceFile(index)?.statements.filter(ts.isImportDeclaration) ??
    []) {
    const { text } = moduleSpecifier as ts.StringLiteral;
    const module = checker.getSymbolAtLocation(moduleSpecifier);
    if (module === undefined) throw new Error(`The entry ${text} has no declarations. Is the package built?`);
    entries.set(text, exportsOf(checker, module));
  }
  return { program, checker, entries };
}

/** The classes that a class extends, the nearest first. */
export function ancestorsOf(checker: ts.TypeChecker, symbol: ts.Symbol): ts.Symbol[] {
  const type = checker.getDeclaredTypeOfSymbol(symbol);
  const parent = symbol.flags & ts.SymbolFlags.Class ? type.getBaseTypes()?.[0]?.getSymbol() : undefined;
  return parent === undefined ? [] : [parent, ...ancestorsOf(checker, parent)];
}

export function isReference(type: ts.Type): type is ts.TypeReference {
  return Boolean(
    type.flags & ts.TypeFlags.Object && (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference,
  );
}
