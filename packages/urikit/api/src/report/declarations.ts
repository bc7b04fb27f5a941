// Writes what an entry exports as declarations that hold nothing internal.
import ts from 'typescript';
import { ancestorsOf, type Compilation, type Exports, isForeign } from '../compile.js';
import { modifiersOf } from './internal.js';
import { deprecation } from './member-printer.js';
import { Names } from './names.js';
import { TypePrinter } from './type-printer.js';

export interface DeclarationOptions {
  /** Whether a class repeats what it inherits from an exported class. What an unexported one gives is always there. */
  readonly repeatInherited: boolean;
}

class EntryPrinter {
  readonly #checker: ts.TypeChecker;
  readonly #exports: Exports;
  readonly #options: DeclarationOptions;
  readonly #names: Names;
  readonly #types: TypePrinter;

  constructor(compilation: Compilation, exports: Exports, options: DeclarationOptions) {
    this.#checker = compilation.checker;
    this.#exports = exports;
    this.#options = options;
    this.#names = new Names(compilation, exports);
    this.#types = new TypePrinter(compilation.checker, this.#names);
  }

  print(): string {
    const statements = [...this.#exports]
      .sort(([a], [b]) => a.localeCompare(b, 'en'))
      .flatMap(([name, symbol]) =>
        this.#declare(name, symbol).map((text) => `${deprecation(symbol)}export ${text}`),
      );
    for (const [symbol, name] of this.#types.unnamed()) statements.push(this.#type(name, symbol));
    return [this.#names.imports().join('\n'), ...statements].join('\n\n').trim();
  }

  /** One name may be both a type and a value. */
  #declare(name: string, symbol: ts.Symbol): string[] {
    if (symbol.flags & ts.SymbolFlags.Class) return [this.#class(name, symbol)];
    if (symbol.flags & (ts.SymbolFlags.Enum | ts.SymbolFlags.Module))
      throw new Error(`${name} is an enum or a namespace, which the API reports cannot describe`);
    const { members } = this.#types;
    const statements = symbol.flags & ts.SymbolFlags.Type ? [this.#type(name, symbol)] : [];
    const value = this.#checker.getTypeOfSymbol(symbol);
    if (symbol.flags & ts.SymbolFlags.Variable)
      statements.push(`const ${name}: ${this.#types.print(value)};`);
    if (symbol.flags & ts.SymbolFlags.Function)
      statements.push(
        ...value.getCallSignatures().map((call) => `function ${name}${members.signature(call)};`),
      );
    return statements;
  }

  #type(name: string, symbol: ts.Symbol): string {
    const type = this.#checker.getDeclaredTypeOfSymbol(symbol);
    const alias = symbol.declarations?.find(ts.isTypeAliasDeclaration);
    if (alias === undefined) {
      const parameters = this.#types.members.typeParameters((type as ts.InterfaceType).typeParameters);
      return `interface ${name}${parameters} ${this.#types.members.object(type)}`;
    }
    const parameters = alias.typeParameters?.map((node) => this.#checker.getTypeAtLocation(node));
    const isComputed = parameters !== undefined && this.#types.isComputed(type);
    const body = isComputed ? this.#types.asWritten(alias.type) : this.#types.spellOut(type);
    return `type ${name}${this.#types.members.typeParameters(parameters)} = ${body};`;
  }

  #class(name: string, symbol: ts.Symbol): string {
    const { members } = this.#types;
    const instance = this.#checker.getDeclaredTypeOfSymbol(symbol) as ts.InterfaceType;
    const statics = this.#checker.getTypeOfSymbol(symbol);
    const ancestors = ancestorsOf(this.#checker, symbol);
    const base = ancestors.find((ancestor) => this.#names.has(ancestor));
    const shownElsewhere =
      base === undefined || this.#options.repeatInherited ? [] : ancestors.slice(ancestors.indexOf(base));
    const isShown = (member: ts.Symbol): boolean =>
      member.name !== 'prototype' &&
      !isForeign(member) &&
      !shownElsewhere.some((ancestor) => ancestor.valueDeclaration === member.valueDeclaration?.parent);

    const constructors = members.callable(statics.getConstructSignatures()).map((signature) => {
      const isProtected = modifiersOf(signature.declaration) & ts.ModifierFlags.Protected;
      return `${isProtected ? 'protected ' : ''}constructor${members.parameters(signature)};`;
    });
    // Seen through `this`, a method that returns `this` still says so.
    const lines = [statics, this.#checker.getApparentType(instance.thisType ?? instance)]
      .flatMap((side) => members.visible(side.getProperties().filter(isShown)))
      .flatMap((member) => members.classMember(member));

    const kind =
      modifiersOf(symbol.valueDeclaration) & ts.ModifierFlags.Abstract ? 'abstract class' : 'class';
    const heritage = base === undefined ? '' : ` extends ${this.#baseType(instance, base)}`;
    const body = [...constructors, ...lines].join('\n');
    return `${kind} ${name}${members.typeParameters(instance.typeParameters)}${heritage} {\n${body}\n}`;
  }

  /** The ancestor `base` with its type arguments. */
  #baseType(instance: ts.Type, base: ts.Symbol): string {
    const [parent] = this.#checker.getDeclaredTypeOfSymbol(instance.symbol).getBaseTypes() ?? [];
    if (parent === undefined) return this.#names.of(base);
    return parent.symbol === base ? this.#types.print(parent) : this.#baseType(parent, base);
  }
}

/** The declarations of each entry, by its specifier. */
export function printDeclarations(
  compilation: Compilation,
  options: DeclarationOptions,
): Map<string, string> {
  return new Map(
    [...compilation.entries].map(([entry, exports]) => [
      entry,
      new EntryPrinter(compilation, exports, options).print(),
    ]),
  );
}
