import ts from 'typescript';
import { Internals, modifiersOf } from './internal.js';
import type { Names } from './names.js';

/** What a member needs of `TypePrinter`, which in turn needs the members of an object type. */
interface Types {
  print(type: ts.Type): string;
  printWithout(type: ts.Type, isImplied: (member: ts.Type) => boolean): string;
}

export function deprecation(symbol: ts.Symbol): string {
  return symbol.getJsDocTags().some(({ name }) => name === 'deprecated') ? '/** @deprecated */\n' : '';
}

function keyOf(member: ts.Symbol): string {
  const written = ts.getNameOfDeclaration(member.declarations?.[0]);
  if (written !== undefined && ts.isComputedPropertyName(written)) return written.getText();
  return /^[\w$]+$/.test(member.name) ? member.name : JSON.stringify(member.name);
}

function isReadonly(member: ts.Symbol): boolean {
  if (member.flags & ts.SymbolFlags.Accessor) return !(member.flags & ts.SymbolFlags.SetAccessor);
  return Boolean(modifiersOf(member.declarations?.[0]) & ts.ModifierFlags.Readonly);
}

/** Writes the members of classes and objects, and their signatures. */
export class MemberPrinter {
  readonly #checker: ts.TypeChecker;
  readonly #internals: Internals;
  readonly #types: Types;

  constructor(checker: ts.TypeChecker, names: Names, types: Types) {
    this.#checker = checker;
    this.#internals = new Internals(checker, names);
    this.#types = types;
  }

  /** A method is written as a property here, since the compiler compares a method's parameters loosely. */
  object(type: ts.Type): string {
    const calls = type.getCallSignatures();
    const members = [
      ...this.callable(type.getConstructSignatures()).map((signature) => `new ${this.signature(signature)};`),
      ...this.#checker.getIndexInfosOfType(type).map(({ isReadonly, keyType, type: value }) => {
        return `${isReadonly ? 'readonly ' : ''}[key: ${this.#types.print(keyType)}]: ${this.#types.print(value)};`;
      }),
      ...this.visible(type.getProperties())
        .filter((member) => !(modifiersOf(member.valueDeclaration) & ts.ModifierFlags.Protected))
        .map((member) => deprecation(member) + this.#property(member)),
    ];
    const [call] = calls;
    if (call !== undefined && calls.length + members.length === 1) return this.signature(call, ' =>');
    return `{ ${[...calls.map((signature) => `${this.signature(signature)};`), ...members].join(' ')} }`;
  }

  /** A line for a property, or one for each overload of a method. */
  classMember(member: ts.Symbol): string[] {
    const flags = modifiersOf(member.valueDeclaration);
    const prefix =
      deprecation(member) +
      (flags & ts.ModifierFlags.Protected ? 'protected ' : '') +
      (flags & ts.ModifierFlags.Static ? 'static ' : '') +
      (flags & ts.ModifierFlags.Abstract ? 'abstract ' : '');
    if (!(member.flags & ts.SymbolFlags.Method)) return [prefix + this.#property(member)];
    const key = keyOf(member) + (member.flags & ts.SymbolFlags.Optional ? '?' : '');
    const overloads = this.#checker.getTypeOfSymbol(member).getNonNullableType().getCallSignatures();
    return this.callable(overloads).map((signature) => `${prefix}${key}${this.signature(signature)};`);
  }

  /** Those that a user can name, in an order that does not depend on the source. */
  visible(members: readonly ts.Symbol[]): ts.Symbol[] {
    return members
      .filter((member) => !this.#internals.hasMember(member))
      .sort((a, b) => keyOf(a).localeCompare(keyOf(b), 'en'));
  }

  callable(signatures: readonly ts.Signature[]): ts.Signature[] {
    return signatures.filter((signature) => !this.#internals.hasSignature(signature));
  }

  signature(signature: ts.Signature, beforeResult = ':'): string {
    const predicate = this.#checker.getTypePredicateOfSignature(signature);
    const result =
      predicate?.kind === ts.TypePredicateKind.Identifier
        ? `${predicate.parameterName} is ${this.#types.print(predicate.type)}`
        : this.#types.print(signature.getReturnType());
    return `${this.typeParameters(signature.typeParameters)}${this.parameters(signature)}${beforeResult} ${result}`;
  }

  parameters({ thisParameter, parameters }: ts.Signature): string {
    const all = thisParameter === undefined ? parameters : [thisParameter, ...parameters];
    const texts = all.map((parameter, i) => {
      const { dotDotDotToken, questionToken } = (parameter.valueDeclaration ??
        {}) as Partial<ts.ParameterDeclaration>;
      const type = this.#types.printWithout(
        this.#checker.getTypeOfSymbol(parameter),
        (member) => questionToken !== undefined && Boolean(member.flags & ts.TypeFlags.Undefined),
      );
      // The compiler calls a destructured parameter `__0`.
      const name = parameter.name.startsWith('__') ? `argument${i + 1}` : parameter.name;
      return `${dotDotDotToken ? '...' : ''}${name}${questionToken ? '?' : ''}: ${type}`;
    });
    return `(${texts.join(', ')})`;
  }

  typeParameters(parameters: readonly ts.Type[] = []): string {
    const texts = parameters.map((parameter) => {
      const declaration = parameter.symbol.declarations?.find(ts.isTypeParameterDeclaration);
      const clause = (word: string, node: ts.TypeNode | undefined): string =>
        node === undefined ? '' : ` ${word} ${this.#types.print(this.#checker.getTypeFromTypeNode(node))}`;
      const name =
        (modifiersOf(declaration) & ts.ModifierFlags.Const ? 'const ' : '') + parameter.symbol.name;
      return name + clause('extends', declaration?.constraint) + clause('=', declaration?.default);
    });
    return texts.length > 0 ? `<${texts.join(', ')}>` : '';
  }

  #property(member: ts.Symbol): string {
    // A written `| undefined` stays: under `exactOptionalPropertyTypes` it is not the one that `?` adds.
    const type = this.#types.printWithout(
      this.#checker.getTypeOfSymbol(member),
      (part) => Boolean(part.flags & ts.TypeFlags.Undefined) && part !== this.#checker.getUndefinedType(),
    );
    const mark = member.flags & ts.SymbolFlags.Optional ? '?' : '';
    return `${isReadonly(member) ? 'readonly ' : ''}${keyOf(member)}${mark}: ${type};`;
  }
}
