// Only a constructor can give an object `#private` fields, and only a class's source shows that it has any.

const TEXT_OR_SPACE = /(["'])(?:\\.|(?!\1).)*\1|`(?:\\.|[^`])*`|\/\/.*|\/\*[^]*?\*\/|\s/g;
const PRIVATE_MEMBER = /(?<!\.|static(?:get|set|async)?\*?)#/;
/** What compilers write for an older JavaScript. A minifier renames it, so such code needs `recreate`. */
const PRIVATE_HELPER = /rivate\w*[GS]et\w*\((?:\w+,)?this\b/;

/** Whether each parameter goes to `super` in its own place, as it is or spread into an object of headers. */
function passesArgumentsOn(code: string): boolean {
  const parameters = /(?<!\.)constructor\((.*?)\)\{/.exec(code)?.[1] ?? '';
  const names = parameters.match(/(?<=^|,)[^,=]+/g)?.map((name) => name.replace(/\W/g, '\\$&'));
  const handedOn = names?.map((name) => `(?:${name}|\\{[^;]*?\\.{3}${name}\\b[^;]*?\\})[,)]`);
  return handedOn === undefined || new RegExp(`super\\(${handedOn.join('')}`).test(code);
}

/** Whether these classes have private instance members, and constructors that take the arguments of urikit's class. */
export function shouldConstruct(classes: readonly object[]): boolean {
  const codes = classes.map((Class) => Function.prototype.toString.call(Class).replace(TEXT_OR_SPACE, ''));
  const isPrivate = codes.some((code) => PRIVATE_MEMBER.test(code) || PRIVATE_HELPER.test(code));
  return isPrivate && codes.every(passesArgumentsOn);
}
