import ts from 'typescript';
import { ancestorsOf, type Compilation, type Exports, exportsOf, isForeign } from '../compile.js';

const nameIn = (exports: Exports, symbol: ts.Symbol): string | undefined =>
  [...exports].find(([, exported]) => exported === symbol)?.[0];

/** The modules of Node and of dependencies that the package's declarations import. */
function importedModules({ program, checker }: Compilation): [string, Exports][] {
  const modules = new Map<string, Exports>();
  const visit = (node: ts.Node): void => {
    const module = ts.isStringLiteral(node) ? checker.getSymbolAtLocation(node) : undefined;
    if (module !== undefined && module.flags & ts.SymbolFlags.Module && isForeign(module))
      modules.set((node as ts.StringLiteral).text, exportsOf(checker, module));
    node.forEachChild(visit);
  };
  program
    .getSourceFiles()
    .filter(({ fileName }) => !fileName.includes('/node_modules/'))
    .forEach(visit);
  return [...modules].sort(([a], [b]) => (a < b ? -1 : 1));
}

/** What a user of one entry can call things. A name that no entry exports is never given. */
export class Names {
  readonly #compilation: Compilation;
  readonly #own: Exports;
  readonly #modules: [string, Exports][];
  readonly #exported: ts.Symbol[];
  /** The module of each name that was borrowed. */
  readonly #imports = new Map<string, string>();

  constructor(compilation: Compilation, own: Exports) {
    this.#compilation = compilation;
    this.#own = own;
    this.#modules = [...compilation.entries, ...importedModules(compilation)];
    this.#exported = [...compilation.entries.values()].flatMap((exports) => [...exports.values()]);
  }

  has(symbol: ts.Symbol): boolean {
    return isForeign(symbol) || this.#exported.includes(symbol);
  }

  of(symbol: ts.Symbol): string {
    return nameIn(this.#own, symbol) ?? this.#imported(symbol) ?? this.#global(symbol);
  }

  /** The exported alias that gives a name to an unexported class, as `FindRule` does. */
  aliasOf(type: ts.Type): ts.Symbol | undefined {
    const { checker } = this.#compilation;
    if (!type.isClassOrInterface() || this.has(type.symbol)) return undefined;
    return this.#exported.find(
      (symbol) => symbol.flags & ts.SymbolFlags.TypeAlias && checker.getDeclaredTypeOfSymbol(symbol) === type,
    );
  }

  subclassesOf(base: ts.Symbol): ts.Symbol[] {
    return this.#exported.filter((symbol) => ancestorsOf(this.#compilation.checker, symbol).includes(base));
  }

  /** The imports that the names given so far need. */
  imports(): string[] {
    return [...new Set(this.#imports.values())].sort().map((module) => {
      const names = [...this.#imports].filter(([, from]) => from === module).map(([name]) => name);
      return `import type { ${names.sort().join(', ')} } from '${module}';`;
    });
  }

  #imported(symbol: ts.Symbol): string | undefined {
    for (const [module, exports] of this.#modules) {
      const name = nameIn(exports, symbol);
      if (name !== undefined) return this.#borrow(name, module);
    }
    // One level down, as in zod's `core.$ZodType`.
    for (const [module, exports] of this.#modules) {
      for (const [space, inner] of exports) {
        if (!(inner.flags & ts.SymbolFlags.Module)) continue;
        const name = nameIn(exportsOf(this.#compilation.checker, inner), symbol);
        if (name !== undefined) return `${this.#borrow(space, module)}.${name}`;
      }
    }
    return undefined;
  }

  #borrow(name: string, module: string): string {
    const isTaken = this.#own.has(name) || (this.#imports.get(name) ?? module) !== module;
    if (isTaken) return `import('${module}').${name}`;
    this.#imports.set(name, module);
    return name;
  }

  #global(symbol: ts.Symbol): string {
    const name = this.#compilation.checker.getFullyQualifiedName(symbol).replace(/^global\./, '');
    // The compiler names a module that nothing here imports by its path.
    const [, module, member] = /^"(?:.*\/node_modules\/)?(.+)"\.(.+)$/.exec(name) ?? [];
    if (module !== undefined && member !== undefined) return `import('${module}').${member}`;
    const isShadowed = [...this.#compilation.entries.values()].some((exports) => exports.has(name));
    return isShadowed ? `globalThis.${name}` : name;
  }
}
