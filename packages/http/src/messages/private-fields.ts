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

/** The code of a class and of its parents below `Base`, without strings, comments and white space. */
function codesOf(Sub: unknown, Base: object): string[] {
  if (Sub === Base || typeof Sub !== 'function') return [];
  const code = Function.prototype.toString.call(Sub).replace(TEXT_OR_SPACE, '');
  return [code, ...codesOf(Object.getPrototypeOf(Sub), Base)];
}

/** A class's source is read once, and not at each change of a message. */
const verdicts = new WeakMap<object, boolean>();

/** Whether a subclass has private instance members, and a constructor that takes the arguments of `Base`. */
export function shouldConstruct(Sub: object, Base: object): boolean {
  const known = verdicts.get(Sub);
  if (known !== undefined) return known;
  const codes = codesOf(Sub, Base);
  const isPrivate = codes.some((code) => PRIVATE_MEMBER.test(code) || PRIVATE_HELPER.test(code));
  const verdict = isPrivate && codes.every(passesArgumentsOn);
  verdicts.set(Sub, verdict);
  return verdict;
}
