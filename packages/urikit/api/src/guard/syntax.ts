// The pieces of code that uses are made of.
import ts from 'typescript';

/** A statement that compiled against the release, and what it is about. */
export interface Use {
  readonly subject: string;
  readonly code: string;
}

export const listOf = (nodes: readonly ts.Node[]): string => nodes.map((node) => node.getText()).join(', ');

/** `<T extends string,>`, with the comma that an arrow function needs. */
export function generics(parameters: readonly ts.TypeParameterDeclaration[] = [], ...more: string[]): string {
  const all = parameters.map(
    ({ name, constraint }) => name.text + (constraint ? ` extends ${constraint.getText()}` : ''),
  );
  return all.length + more.length > 0 ? `<${[...all, ...more].join(', ')},>` : '';
}

/** The name with all its type arguments, and with only those that have no default. */
export function instantiations(
  name: string,
  parameters: readonly ts.TypeParameterDeclaration[] = [],
): [string, string] {
  const withArguments = (given: readonly ts.TypeParameterDeclaration[]): string =>
    given.length > 0 ? `${name}<${listOf(given.map((parameter) => parameter.name))}>` : name;
  return [withArguments(parameters), withArguments(parameters.filter((parameter) => !parameter.default))];
}

const isThis = ({ name }: ts.ParameterDeclaration): boolean => name.getText() === 'this';

/** The longest list of arguments and the shortest. */
export function argumentLists({ parameters }: ts.SignatureDeclaration): string[] {
  const all = parameters.filter((parameter) => !isThis(parameter));
  const required = all.filter(({ questionToken, dotDotDotToken }) => !questionToken && !dotDotDotToken);
  const lists = [all, required].map((given) =>
    given.map(({ name, dotDotDotToken }) => `${dotDotDotToken ? '...' : ''}${name.getText()}`).join(', '),
  );
  return [...new Set(lists)];
}

export function isStrings(node: ts.Node): boolean {
  return ts.isUnionTypeNode(node)
    ? node.types.every(isStrings)
    : ts.isLiteralTypeNode(node) && ts.isStringLiteral(node.literal);
}

/** What a user expects back. An error may get new codes, so any string will do as its `code`. */
export function resultOf({
  name,
  type,
}: ts.SignatureDeclaration | ts.PropertyDeclaration | ts.PropertySignature): string {
  if (type === undefined || type.kind === ts.SyntaxKind.VoidKeyword) return 'unknown';
  if (name?.getText() === 'code' && isStrings(type)) return 'string';
  return type.getText().replace(/\bcode:(?:[\s|]*'[^']*')+/g, 'code: string');
}

/**
 * Functions that call `callee` with arguments of the released types, and return the result as the released type.
 * A call is checked strictly, whereas one method is assignable to another that takes less.
 */
export function calls(signature: ts.SignatureDeclaration, callee: string): string[] {
  const { parameters, typeParameters } = signature;
  // What a method that is generic over `this` returns depends on the class that it is called on.
  const result = parameters.some(isThis) ? 'unknown' : resultOf(signature);
  const head = `${generics(typeParameters)}(${listOf(parameters.filter((parameter) => !isThis(parameter)))}): ${result}`;
  const [target] = parameters.some(isThis) ? [callee] : instantiations(callee, typeParameters);
  return argumentLists(signature).map((given) => `${head} => ${target}(${given})`);
}
