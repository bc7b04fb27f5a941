// Finds the losses that assignability does not show. An object with a key that is no longer an option is still
// assignable to the options, and so is a function that has lost its last parameter to the one that had it.
import ts from 'typescript';
import { ancestorsOf, type Exports, isForeign, isReference } from '../compile.js';

/** A place in the released API, and the types that the build has there. */
interface Place {
  readonly path: string;
  readonly released: ts.Type;
  readonly built: readonly ts.Type[];
  /** Whether values flow to the user here. */
  readonly isResult: boolean;
}

const variantsOf = (type: ts.Type): readonly ts.Type[] => (type.isUnion() ? type.types : [type]);

const isRest = ({ valueDeclaration: node }: ts.Symbol): boolean =>
  node !== undefined && ts.isParameter(node) && node.dotDotDotToken !== undefined;

export class MissingNames {
  readonly #checker: ts.TypeChecker;
  /** Types may be recursive, and one loss need not be told at each place where its type is used. */
  readonly #visited = new Map<ts.Type, Place[]>();

  constructor(checker: ts.TypeChecker) {
    this.#checker = checker;
  }

  *inEntry(released: Exports, built: Exports): Generator<string> {
    for (const [name, symbol] of released) {
      const now = built.get(name);
      if (now === undefined) yield `${name} is gone`;
      else yield* this.#inExport(name, symbol, now);
    }
  }

  *#inExport(path: string, released: ts.Symbol, built: ts.Symbol): Generator<string> {
    const checker = this.#checker;
    const isClass = Boolean(released.flags & ts.SymbolFlags.Class);
    const sides = [
      [ts.SymbolFlags.Value, (symbol: ts.Symbol) => checker.getTypeOfSymbol(symbol)],
      [ts.SymbolFlags.Type, (symbol: ts.Symbol) => checker.getDeclaredTypeOfSymbol(symbol)],
    ] as const;
    for (const [side, typeOf] of sides) {
      if (!(released.flags & side)) continue;
      const isResult = isClass || side === ts.SymbolFlags.Value;
      const place = { path, released: typeOf(released), built: [typeOf(built)], isResult };
      yield* isClass ? this.#inObject(place) : this.#at(place);
    }
    // A class that only has the shape of its old base is assignable to it, but fails `instanceof`.
    const [base] = ancestorsOf(checker, released);
    if (base !== undefined && !ancestorsOf(checker, built).some(({ name }) => name === base.name))
      yield `${path} no longer extends ${base.name}`;
  }

  *#at(place: Place): Generator<string> {
    if (place.built.length === 0 || !this.#isNew(place)) return;
    const checker = this.#checker;
    const bound = (type: ts.Type): ts.Type => checker.getBaseConstraintOfType(type) ?? type;
    const built = place.built.map(bound).flatMap(variantsOf);
    if (built.some(({ flags }) => flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown))) {
      const wasKnown = !(bound(place.released).flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown));
      // `any` is assignable to everything, but tells the user nothing.
      const isAny = place.built.every(({ flags }) => flags & ts.TypeFlags.Any);
      if (place.isResult && wasKnown && isAny) yield `${place.path} is now any`;
      return;
    }
    for (const released of variantsOf(bound(place.released))) {
      if (released.isStringLiteral()) {
        const isKept = built.some((type) =>
          place.isResult ? type === released : checker.isTypeAssignableTo(released, type),
        );
        if (!isKept) yield `${place.path} no longer has '${released.value}'`;
      } else if (released.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) {
        yield* this.#inVariant({ ...place, released, built });
      }
    }
  }

  *#inVariant(place: Place): Generator<string> {
    const { released, built } = place;
    const symbol = released.getSymbol();
    const isLibraryType = isForeign(symbol) && (released.isClassOrInterface() || isReference(released));
    // A class is compared once, where it is exported. Of `Promise<T>` and the like, only `T` is the package's.
    const isOpaque =
      isLibraryType || this.#checker.isTupleType(released) || (symbol?.flags ?? 0) & ts.SymbolFlags.Class;
    if (!isOpaque) {
      yield* this.#inObject(place);
    } else if (isReference(released)) {
      const argumentsOf = (type: ts.TypeReference): readonly ts.Type[] =>
        this.#checker.getTypeArguments(type).slice(0, type.target.typeParameters?.length ?? 0);
      for (const [i, argument] of argumentsOf(released).entries()) {
        const counterparts = built.filter(isReference).flatMap((type) => argumentsOf(type)[i] ?? []);
        yield* this.#at({ ...place, released: argument, built: counterparts });
      }
    }
  }

  *#inObject(place: Place): Generator<string> {
    const typeOf = (symbol: ts.Symbol): ts.Type => this.#checker.getTypeOfSymbol(symbol);
    const objects = place.built.filter(({ flags }) => !(flags & ts.TypeFlags.StringLike));
    for (const member of place.released.getProperties().filter((symbol) => !isForeign(symbol))) {
      const path = `${place.path}.${this.#checker.symbolToString(member)}`;
      const built = objects.flatMap((type) => {
        const match = type.getProperties().find(({ escapedName }) => escapedName === member.escapedName);
        return match === undefined ? (type.getStringIndexType() ?? []) : typeOf(match);
      });
      if (built.length === 0) yield `${path} is gone`;
      else yield* this.#at({ ...place, path, released: typeOf(member), built });
    }
    for (const kind of [ts.SignatureKind.Call, ts.SignatureKind.Construct]) {
      const built = objects.flatMap((type) => this.#checker.getSignaturesOfType(type, kind));
      for (const signature of built.length > 0 ? this.#checker.getSignaturesOfType(place.released, kind) : [])
        yield* this.#inSignature(place, signature, built);
    }
  }

  *#inSignature(
    { path, isResult }: Place,
    released: ts.Signature,
    overloads: ts.Signature[],
  ): Generator<string> {
    for (const [i, { name }] of released.parameters.entries()) {
      const built = overloads
        .filter(({ parameters }) => i < parameters.length || parameters.some(isRest))
        .map((signature) => signature.getTypeParameterAtPosition(i));
      const place = { path: `${path}(${name})`, released: released.getTypeParameterAtPosition(i), built };
      if (built.length === 0) yield `${place.path} is gone`;
      else yield* this.#at({ ...place, isResult: !isResult });
    }
    const built = overloads.map((signature) => signature.getReturnType());
    yield* this.#at({ path: `${path}()`, released: released.getReturnType(), built, isResult });
  }

  #isNew(place: Place): boolean {
    const earlier = this.#visited.get(place.released) ?? [];
    const isSame = ({ built, isResult }: Place): boolean =>
      isResult === place.isResult &&
      place.built.every((type) => built.includes(type)) &&
      built.every((type) => place.built.includes(type));
    if (earlier.some(isSame)) return false;
    this.#visited.set(place.released, [...earlier, place]);
    return true;
  }
}
