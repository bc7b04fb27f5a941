// Turns the released declarations of an entry into a program that uses all of them.
import ts from 'typescript';
import { classUses } from './class-uses.js';
import { calls, generics, instantiations, isStrings, type Use } from './syntax.js';

/** The namespace under which the program imports the build. */
const BUILD = 'build$';

/**
 * Their types are worked out from type arguments, and the compiler takes no two such types for alike, not even two
 * copies of one. The programs that `types.test.ts` of `urikit` compiles guard them in place of uses.
 */
const COMPUTED = ['QueryRecord', 'Route.toUri', 'RouteTable.match', 'TypedRoute', 'typedRoute'];

const isExported = (node: ts.Statement): boolean => node.getText().startsWith('export ');

/** The members of a type of options, which is one whose members are all optional. */
function optionsIn(node: ts.Statement): readonly ts.TypeElement[] | undefined {
  if (!ts.isInterfaceDeclaration(node) && !ts.isTypeAliasDeclaration(node)) return undefined;
  const members = ts.isInterfaceDeclaration(node)
    ? node.members
    : ts.isTypeLiteralNode(node.type)
      ? node.type.members
      : [];
  const areOptions = members.length > 0 && members.every(({ questionToken }) => questionToken);
  return areOptions && node.typeParameters === undefined ? members : undefined;
}

/**
 * Whether the name means the build's type wherever the program uses it.
 * - A class with private members matches only itself. Its members are used one by one instead.
 * - A named union of strings, such as the kinds of link, may grow.
 * - An option may come to take more, even though a middleware gets the options handed back.
 */
function isTakenFromBuild(node: ts.Statement): boolean {
  const isUnionOfStrings = ts.isTypeAliasDeclaration(node) && isStrings(node.type);
  return (
    isExported(node) && (ts.isClassDeclaration(node) || isUnionOfStrings || optionsIn(node) !== undefined)
  );
}

function optionUses(node: ts.InterfaceDeclaration | ts.TypeAliasDeclaration): Use[] {
  const members = optionsIn(node)?.map((member) => member.getText());
  if (members === undefined) return [];
  const subject = node.name.text;
  return [{ subject, code: `(options: { ${members.join(' ')} }): ${subject} => options` }];
}

function typeUses({
  name,
  typeParameters,
}: ts.ClassDeclaration | ts.InterfaceDeclaration | ts.TypeAliasDeclaration): Use[] {
  const subject = name?.text ?? '';
  const codes = instantiations(`${BUILD}.${subject}`, typeParameters).map(
    (type) => `${generics(typeParameters)}(value: ${type}) => value`,
  );
  return [...new Set(codes)].map((code) => ({ subject, code }));
}

function usesOf(node: ts.Statement, values: readonly string[] | undefined): Use[] {
  if (!isExported(node)) return [];
  if (ts.isClassDeclaration(node)) {
    const name = node.name?.text ?? '';
    return [...typeUses(node), ...classUses(node, name, values?.includes(name) === false)];
  }
  if (ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node))
    return [...typeUses(node), ...optionUses(node)];
  if (ts.isFunctionDeclaration(node)) {
    const subject = node.name?.text ?? '';
    return calls(node, `${BUILD}.${subject}`).map((code) => ({ subject, code }));
  }
  const constants = ts.isVariableStatement(node) ? node.declarationList.declarations : [];
  return constants.map(({ name, type }) => ({
    subject: name.getText(),
    code: `(): ${type?.getText() ?? 'unknown'} => ${BUILD}.${name.getText()}`,
  }));
}

/** What gives the names in the uses their meanings. */
function definitionsOf(node: ts.Statement, entry: string): Use[] {
  const subject = (node as ts.DeclarationStatement).name?.getText() ?? 'an import';
  if (isTakenFromBuild(node) || (ts.isTypeAliasDeclaration(node) && COMPUTED.includes(subject)))
    return [{ subject, code: `import { ${subject} } from "${entry}"; export { ${subject} };` }];
  return ts.isFunctionDeclaration(node) || ts.isVariableStatement(node)
    ? []
    : [{ subject, code: node.getText() }];
}

/** The lines of the program. Each stands alone, so that an error's line tells what broke. */
export function programFor(entry: string, declarations: string, values?: readonly string[]): Use[] {
  const { statements } = ts.createSourceFile('released.d.ts', declarations, ts.ScriptTarget.Latest, true);
  return [
    { subject: 'the entry', code: `import * as ${BUILD} from "${entry}";` },
    ...statements.flatMap((node) => definitionsOf(node, entry)),
    ...statements
      .flatMap((node) => usesOf(node, values))
      .filter(({ subject }) => !COMPUTED.includes(subject))
      .map(({ subject, code }, i) => ({ subject, code: `namespace use${i} { ${code} }` })),
  ].map(({ subject, code }) => ({ subject, code: code.replace(/\s*\n\s*/g, ' ') }));
}
