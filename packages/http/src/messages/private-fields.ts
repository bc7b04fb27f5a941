// Guesses whether a change should run the constructor of a subclass that has no `recreate`. Only a constructor can give
// an object `#private` fields, and only a class's source shows that it has any. This exists because released programs
// rely on it. It is closed: a subclass that it gets wrong overrides `recreate`, and no case is added here.

const TEXT = /(["'])(?:\\.|(?!\1).)*\1|`(?:\\.|[^`])*`|\/\/.*|\/\*[^]*?\*\//g;
const SPACE_BESIDE_A_MARK = /(?<![\w$])\s+|\s+(?![\w$])/g;
const PRIVATE_MEMBER = /(?<!\.|static(?: get| set| async)?\*?)#/;
/** What compilers write for an older JavaScript. A minifier renames it, so such code needs `recreate`. */
const PRIVATE_HELPER = /rivate\w*[GS]et\w*\((?:\w+,)?this\b/;
const VARIABLE = /(?<![\w$#]|[^.]\.)[a-z_$][\w$]*/gi;

/** The code of a class and of its parents below `Base`. Of strings and comments, only a template's `${…}` stays. */
function codesOf(Sub: unknown, Base: object): string[] {
  if (Sub === Base || typeof Sub !== 'function') return [];
  const code = Function.prototype.toString
    .call(Sub)
    .replace(TEXT, (text) => (text.startsWith('`') ? (text.match(/(?<=\$)\{.*?\}/g)?.join('') ?? '') : ''));
  return [code.replace(SPACE_BESIDE_A_MARK, ''), ...codesOf(Object.getPrototypeOf(Sub), Base)];
}

/** What stands between the commas of the bracket that `code` starts with, and the code after that bracket. */
function listAt(code: string): [items: string[], rest: string] {
  const items: string[] = [];
  let [depth, start] = [0, 1];
  for (const { 0: mark, index } of code.matchAll(/[()[\]{},]/g)) {
    if (mark !== ',') depth += '([{'.includes(mark) ? 1 : -1;
    if (depth > (mark === ',' ? 1 : 0)) continue;
    items.push(code.slice(start, index));
    start = index + 1;
    if (depth === 0) break;
  }
  return [items, code.slice(start)];
}

/**
 * Whether the constructor still uses an argument of its own after `super`, where a second run would have a wrong one.
 * An argument is its own unless it goes to `super` in its place, as it is or spread into the headers.
 */
function keepsArgument(code: string): boolean {
  const [parameters, rest] = listAt(/(?<![\w$.])constructor(\(.*)/s.exec(code)?.[1] ?? '');
  const [, before = '', call = ''] = /^(.*?)\bsuper(\(.*)/s.exec(listAt(rest)[0].join()) ?? [];
  const [handedOn, after] = listAt(call);
  const own = parameters
    .map((parameter) => parameter.replace(/=[^,]*/g, ''))
    .filter((name, index) => name && handedOn[index] !== name && !handedOn[index]?.includes(`...${name}`));
  // A variable that is declared before `super` may hold a piece of one.
  const declared = own.length > 0 ? (before.match(/(?<=\b(?:const|let|var)\b|,)[^=;(]+(?==)/g) ?? []) : [];
  const names = new Set([...own, ...declared].join().match(VARIABLE));
  return after.match(VARIABLE)?.some((name) => names.has(name)) ?? false;
}

/** A class's source is read once, and not at each change of a message. */
const verdicts = new WeakMap<object, boolean>();

/** Whether a subclass has private instance members, and a constructor that can do without its own arguments. */
export function shouldConstruct(Sub: object, Base: object): boolean {
  const known = verdicts.get(Sub);
  if (known !== undefined) return known;
  const codes = codesOf(Sub, Base);
  const isPrivate = codes.some((code) => PRIVATE_MEMBER.test(code) || PRIVATE_HELPER.test(code));
  const verdict = isPrivate && !codes.some(keepsArgument);
  verdicts.set(Sub, verdict);
  return verdict;
}
