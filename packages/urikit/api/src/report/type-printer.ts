import ts from 'typescript';
import { followAlias, isReference } from '../compile.js';
import { MemberPrinter } from './member-printer.js';
import type { Names } from './names.js';

const angled = (items: readonly string[]): string => (items.length > 0 ? `<${items.join(', ')}>` : '');

/** The compiler flattens `UriLike | null`, but remembers what was written. */
function writtenMembers(type: ts.Type): readonly ts.Type[] {
  const { origin } = type as { origin?: ts.Type };
  return origin?.isUnion() ? origin.types : type.isUnion() ? type.types : [type];
}

/** The type of a class itself, not of its instances. */
const isClassObject = (type: ts.Type): boolean =>
  Boolean((type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Class) &&
  type.getProperty('prototype') !== undefined;

/** Sorted, since the compiler's order depends on which file it read first. */
function union(members: readonly string[]): string {
  const isBoolean = members.includes('true') && members.includes('false');
  const distinct = new Set(
    members.map((text) => (isBoolean && /^(true|false)$/.test(text) ? 'boolean' : text)),
  );
  const isNullish = (text: string): number => Number(text === 'null' || text === 'undefined');
  return [...distinct]
    .sort()
    .sort((a, b) => isNullish(a) - isNullish(b))
    .join(' | ');
}

/** Writes types with exported names only. Any other type is spelled out where it is used. */
export class TypePrinter {
  readonly members: MemberPrinter;
  readonly #checker: ts.TypeChecker;
  readonly #names: Names;
  readonly #inProgress = new Set<ts.Type>();
  /** Recursive and conditional types cannot be spelled out in place, so they are numbered. */
  readonly #unnamed = new Map<ts.Symbol, string>();

  constructor(checker: ts.TypeChecker, names: Names) {
    this.#checker = checker;
    this.#names = names;
    this.members = new MemberPrinter(checker, names, this);
  }

  print(type: ts.Type): string {
    const alias = this.#names.aliasOf(type) ?? type.aliasSymbol;
    const isRecursive = this.#inProgress.has(type);
    if (alias !== undefined && (this.#names.has(alias) || isRecursive || this.isComputed(type)))
      return this.#nameOf(alias) + this.#arguments(type.aliasTypeArguments);
    if (type.getSymbol() !== undefined && (isReference(type) || type.isClassOrInterface())) {
      if (this.#names.has(type.symbol) || isRecursive) return this.#reference(type);
      // A user can have an unexported base class only as one of its subclasses.
      const subclasses = this.#names.subclassesOf(type.symbol);
      if (subclasses.length > 0) return union(subclasses.map((symbol) => this.#names.of(symbol)));
    }
    if (isClassObject(type) && this.#names.has(type.symbol)) return `typeof ${this.#names.of(type.symbol)}`;
    this.#inProgress.add(type);
    const text = this.spellOut(type);
    this.#inProgress.delete(type);
    return text;
  }

  /** The type of something optional, without the `undefined` that its `?` stands for. */
  printWithout(type: ts.Type, isImplied: (member: ts.Type) => boolean): string {
    if (!type.isUnion() || !type.types.some(isImplied) || type.aliasSymbol !== undefined)
      return this.print(type);
    return union(writtenMembers(type).flatMap((member) => (isImplied(member) ? [] : this.#operand(member))));
  }

  /** The type's structure, whether or not it has a name. */
  spellOut(type: ts.Type): string {
    if (type.isUnion()) return union(writtenMembers(type).map((member) => this.#operand(member)));
    if (type.isIntersection()) return type.types.map((member) => `(${this.print(member)})`).join(' & ');
    if (type.isIndexType()) return `keyof (${this.print(type.type)})`;
    if (type.flags & ts.TypeFlags.IndexedAccess) {
      const { objectType, indexType } = type as ts.IndexedAccessType;
      return `(${this.print(objectType)})[${this.print(indexType)}]`;
    }
    if (this.#checker.isTupleType(type)) return this.#tuple(type as ts.TupleTypeReference);
    if (isReference(type) && type.target !== type && this.#names.has(type.symbol))
      return this.#reference(type);
    if (type.flags & ts.TypeFlags.Object) return this.members.object(type);
    if (type.flags & ts.TypeFlags.Conditional) return this.asWritten((type as ts.ConditionalType).root.node);
    return this.#checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation);
  }

  /** Whether the type has no structure until its type arguments are known. */
  isComputed(type: ts.Type): boolean {
    const isMapped =
      type.flags & ts.TypeFlags.Object && (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Mapped;
    return Boolean(type.flags & ts.TypeFlags.Conditional || (isMapped && type.aliasTypeArguments));
  }

  /** The source of a computed type, with each name replaced. */
  asWritten(node: ts.Node): string {
    if (ts.isTypeReferenceNode(node) || ts.isImportTypeNode(node)) {
      const name = ts.isTypeReferenceNode(node) ? node.typeName : node.qualifier;
      const found = name && this.#checker.getSymbolAtLocation(name);
      if (found !== undefined && !(found.flags & ts.SymbolFlags.TypeParameter)) {
        const typeArguments = node.typeArguments?.map((argument) => this.asWritten(argument)) ?? [];
        return this.#nameOf(followAlias(this.#checker, found)) + angled(typeArguments);
      }
    }
    const children = node.getChildren().filter((child) => !ts.isJSDoc(child));
    return children.length > 0 ? children.map((child) => this.asWritten(child)).join(' ') : node.getText();
  }

  /** The numbered types. It goes on to those that are met while the caller prints these. */
  unnamed(): Iterable<[ts.Symbol, string]> {
    return this.#unnamed;
  }

  #nameOf(symbol: ts.Symbol): string {
    if (this.#names.has(symbol)) return this.#names.of(symbol);
    const name = this.#unnamed.get(symbol) ?? `Unnamed${this.#unnamed.size + 1}`;
    this.#unnamed.set(symbol, name);
    return name;
  }

  #operand(type: ts.Type): string {
    const text = this.print(type);
    return type.getCallSignatures().length > 0 && text.includes('=>') ? `(${text})` : text;
  }

  #arguments(types: readonly ts.Type[] = []): string {
    return angled(types.map((type) => this.print(type)));
  }

  #reference(type: ts.Type): string {
    if (!isReference(type)) return this.#nameOf(type.symbol);
    const parameters = type.target.typeParameters ?? [];
    const given = this.#checker.getTypeArguments(type).slice(0, parameters.length);
    const [element] = given;
    if (element !== undefined && this.#checker.isArrayType(type))
      return `${type.symbol.name === 'Array' ? '' : 'readonly '}(${this.print(element)})[]`;
    const last = given.findLastIndex((argument, i) => argument !== parameters[i]?.getDefault());
    return this.#nameOf(type.symbol) + this.#arguments(given.slice(0, last + 1));
  }

  #tuple(type: ts.TupleTypeReference): string {
    const { elementFlags, labeledElementDeclarations, readonly } = type.target;
    const types = this.#checker.getTypeArguments(type).slice(0, elementFlags.length);
    const elements = types.map((element, i) => {
      const flags = elementFlags[i] ?? ts.ElementFlags.Required;
      const label = labeledElementDeclarations?.[i]?.name.getText();
      const text = `(${this.print(element)})${flags & ts.ElementFlags.Rest ? '[]' : ''}`;
      const dots = flags & ts.ElementFlags.Variable ? '...' : '';
      const mark = flags & ts.ElementFlags.Optional ? '?' : '';
      return dots + (label === undefined ? text + mark : `${label}${mark}: ${text}`);
    });
    return `${readonly ? 'readonly ' : ''}[${elements.join(', ')}]`;
  }
}
