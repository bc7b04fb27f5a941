// Which members no user can write against.
import ts from 'typescript';
import { isForeign } from '../compile.js';
import type { Names } from './names.js';

export function modifiersOf(declaration: ts.Declaration | undefined): ts.ModifierFlags {
  return declaration === undefined ? ts.ModifierFlags.None : ts.getCombinedModifierFlags(declaration);
}

function isDeclaredInternal(declaration: ts.Declaration | undefined): boolean {
  if (declaration === undefined) return false;
  const isTagged = ts.getJSDocTags(declaration).some(({ tagName }) => tagName.text === 'internal');
  return isTagged || Boolean(modifiersOf(declaration) & ts.ModifierFlags.Private);
}

/** `#private`, or keyed by a symbol of the package's own, such as `[state]`. */
function hasSecretKey(declaration: ts.Declaration | undefined): boolean {
  const key = ts.getNameOfDeclaration(declaration);
  if (key === undefined) return false;
  return (
    ts.isPrivateIdentifier(key) || (ts.isComputedPropertyName(key) && !key.getText().startsWith('[Symbol.'))
  );
}

export class Internals {
  readonly #checker: ts.TypeChecker;
  readonly #names: Names;

  constructor(checker: ts.TypeChecker, names: Names) {
    this.#checker = checker;
    this.#names = names;
  }

  hasMember(member: ts.Symbol): boolean {
    const [declaration] = member.declarations ?? [];
    return hasSecretKey(declaration) || isDeclaredInternal(declaration);
  }

  /** Nobody outside can call what needs an instance of an unexported class, alone or in an object. */
  hasSignature(signature: ts.Signature): boolean {
    const typeOf = (symbol: ts.Symbol): ts.Type => this.#checker.getTypeOfSymbol(symbol);
    const needed = signature.parameters.map(typeOf).flatMap((type) => {
      const isPlain = type.flags & ts.TypeFlags.Object && !type.isClass() && !isForeign(type.getSymbol());
      return isPlain ? type.getProperties().map(typeOf) : [type];
    });
    const declaration = signature.declaration as ts.Declaration | undefined;
    return isDeclaredInternal(declaration) || needed.some((type) => this.#isOutOfReach(type));
  }

  #isOutOfReach(type: ts.Type): boolean {
    const names = this.#names;
    return (
      type.isClass() &&
      !names.has(type.symbol) &&
      names.aliasOf(type) === undefined &&
      names.subclassesOf(type.symbol).length === 0
    );
  }
}
