// What a user may have done with a released class: make it, call it, read it, extend it.
import ts from 'typescript';
import { modifiersOf } from '../report/internal.js';
import { argumentLists, calls, generics, instantiations, listOf, resultOf, type Use } from './syntax.js';

type Member = ts.MethodDeclaration | ts.PropertyDeclaration;

const has = (node: ts.Declaration, flag: ts.ModifierFlags): boolean => Boolean(modifiersOf(node) & flag);

const withoutAbstract = (member: Member): string => member.getText().replace(/^(protected )?abstract /, '$1');

/** Functions that use `member` of `owner`. A type `this` in them is that of the class that they stand in. */
function usesOf(member: Member, owner: string): string[] {
  const key = member.name.getText();
  const access =
    owner +
    (ts.isIdentifier(member.name) ? `.${key}` : ts.isComputedPropertyName(member.name) ? key : `[${key}]`);
  if (ts.isMethodDeclaration(member)) return calls(member, member.questionToken ? `${access}!` : access);
  const read = `(): ${resultOf(member)}${member.questionToken ? ' | undefined' : ''} => ${access}`;
  if (has(member, ts.ModifierFlags.Readonly)) return [read];
  return [read, `(value: ${member.type?.getText() ?? 'never'}) => { ${access} = value; }`];
}

/** Of a class that is exported only as a type, a user can reach no more than an instance's public members. */
export function classUses(node: ts.ClassDeclaration, name: string, isOnlyType: boolean): Use[] {
  const parameters = generics(node.typeParameters);
  const [instance] = instantiations(name, node.typeParameters);
  const subclass = (body: string): string =>
    `abstract class Sub${parameters} extends ${instance} { ${body} }`;
  const members = node.members.filter(
    (member) => ts.isMethodDeclaration(member) || ts.isPropertyDeclaration(member),
  );
  const isAbstract = has(node, ts.ModifierFlags.Abstract);

  const construct = (constructor: ts.ConstructorDeclaration): string[] => {
    const list = listOf(constructor.parameters);
    const isForSubclasses = isAbstract || has(constructor, ts.ModifierFlags.Protected);
    return argumentLists(constructor).map((given) =>
      isForSubclasses
        ? subclass(`constructor(${list}) { super(${given}); }`)
        : `${parameters}(${list}): ${instance} => new ${instance}(${given})`,
    );
  };

  const use = (member: Member): string[] => {
    const isStatic = has(member, ts.ModifierFlags.Static);
    if (has(member, ts.ModifierFlags.Protected)) {
      const inside = usesOf(member, 'this').map((code) =>
        subclass(`${isStatic ? 'static ' : ''}use$() { ${code}; }`),
      );
      const overloads = members.filter((other) => other.name.getText() === member.name.getText());
      return [...inside, `declare ${subclass(overloads.map(withoutAbstract).join(' '))}`];
    }
    if (isStatic) return usesOf(member, name);
    const self = generics(node.typeParameters, `Self$ extends ${instance}`);
    return usesOf(member, 'self$').map(
      (code) => `${self}(self$: Self$) => ${code.replace(/\bthis\b(?!:)/g, 'Self$')}`,
    );
  };

  const memberUses = (member: Member): Use[] =>
    use(member).map((code) => ({ subject: `${name}.${member.name.getText()}`, code }));
  if (isOnlyType)
    return members
      .filter((member) => !has(member, ts.ModifierFlags.Protected | ts.ModifierFlags.Static))
      .flatMap(memberUses);

  const implemented = members.filter((member) => has(member, ts.ModifierFlags.Abstract)).map(withoutAbstract);
  const concrete = `declare class Sub${parameters} extends ${instance} { ${implemented.join(' ')} }`;
  return [
    ...node.members
      .filter(ts.isConstructorDeclaration)
      .flatMap(construct)
      .map((code) => ({ subject: `new ${name}`, code })),
    ...members.flatMap(memberUses),
    ...(isAbstract ? [{ subject: `a subclass of ${name}`, code: concrete }] : []),
  ];
}
