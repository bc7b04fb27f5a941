// From the text of a pattern to the plain variants that it stands for.
import { ASCII } from '../fields/repertoire.js';
import { capitalizeEscapes } from '../syntax/encoding.js';
import { TemplateError } from '../template/template-error.js';

export interface Parameter {
  readonly name: string;
  /** Whether it is `*name`, which stands for one or more whole segments. */
  readonly isRest: boolean;
  /** Where it stands in the pattern. */
  readonly offset: number;
}

/** Literal text, already encoded, or a parameter. */
export type PatternPart = string | Parameter;
/** An array is a group, which may be left out. */
type Node = PatternPart | Node[];

const MAX_VARIANTS = 256;
const NAME = String.raw`[A-Za-z_$][\w$]*|"[^"\\]+"`;
const BRACED = String.raw`\{(?!\.)(?<braced>[\w$.\x80-\uffff-]+)\}`;
/** An escaped character, a parameter in one of its three forms, or a sign that cannot be literal. */
const SYNTAX = String.raw`\\(?<escaped>.)|(?<sign>[:*])(?<named>${NAME})|${BRACED}|[{}*?#\\]|:(?=[^\0-\x7f])`;
/** Other routers read these as a modifier of the parameter, or as more of its name. */
const MODIFIER = /^[(+\x80-\uffff]/;

const CURES: Readonly<Record<string, string>> = {
  '*': 'A "*" needs a name, as in /*rest. For a plain one, write \\*',
  '?': 'A "?" can follow only a parameter that is a whole segment. Put another optional part in braces, as in /a{.:b}, and give a query to toUri',
  '#': 'A route has no fragment',
  '}': 'This "}" closes no group. For a plain one, write \\}',
  ':': 'A name beyond ASCII goes in braces, as in {é}',
  '\\': 'A pattern cannot end in a backslash',
};

export function refusePattern(message: string, offset?: number): never {
  throw new TemplateError('invalid-template', message, offset);
}

function refuseVariants(): never {
  refusePattern(`The groups of this pattern make more than ${MAX_VARIANTS} variants. Declare several routes`);
}

function nodesOf(pattern: string): Node[] {
  const syntax = new RegExp(SYNTAX, 'g');
  const names = new Set<string>();
  const outer: Node[][] = [];
  let nodes: Node[] = [];
  let [text, copied] = ['', 0];
  for (let found; (found = syntax.exec(pattern)); copied = syntax.lastIndex) {
    const { 0: mark, index: offset, groups: { escaped, sign, named, braced } = {} } = found;
    // As in `:id{[0-9]+}` and `{+path}`, which mean something else to other routers. Express refuses these too.
    if (outer.length > 0 && /[[(+]/.test(pattern.slice(copied, offset)))
      refusePattern(
        'Braces hold a name or an optional group, and no pattern. Check a value with typedRoute, or escape the sign',
        copied,
      );
    text += pattern.slice(copied, offset) + (escaped ?? '');
    if (escaped !== undefined) continue;
    const name = braced ?? named?.replaceAll('"', '');
    const after = pattern.slice(syntax.lastIndex);
    const isOptional = name !== undefined && text.endsWith('/') && /^\?(?:$|[/}]|\{\/)/.test(after);
    nodes.push(isOptional ? text.slice(0, -1) : text);
    text = '';
    if (mark === '{') {
      if (outer.push(nodes) >= MAX_VARIANTS) refuseVariants();
      nodes.push((nodes = []));
    } else if (name === undefined) {
      nodes = (mark === '}' ? outer.pop() : undefined) ?? refusePattern(CURES[mark] ?? '', offset);
    } else {
      if (named === name && MODIFIER.test(after))
        refusePattern(
          `${mark} takes no modifier. If what follows is plain text, write {${name}}`,
          syntax.lastIndex,
        );
      if (names.size === names.add(name).size) refusePattern(`The parameter ${name} is there twice`, offset);
      const parameter = { name, isRest: sign === '*', offset };
      nodes.push(isOptional ? ['/', parameter] : parameter);
      // As in `/jobs/{id}:cancel`.
      if (braced !== undefined && after.startsWith(':')) text = ':';
      if (isOptional || text !== '') syntax.lastIndex++;
    }
  }
  if (outer.length > 0) refusePattern('A "{" is not closed. For a plain one, write \\{');
  return [...nodes, text + pattern.slice(copied)];
}

/** In the order in which Express tries them: each group is there before it is not, from the left. */
function variantsOf(nodes: readonly Node[]): PatternPart[][] {
  return nodes.reduce<PatternPart[][]>(
    (starts, node) => {
      const ends = Array.isArray(node) ? [...variantsOf(node), []] : [[node]];
      if (starts.length * ends.length > MAX_VARIANTS) refuseVariants();
      return starts.flatMap((start) => ends.map((end) => [...start, ...end]));
    },
    [[]],
  );
}

/** Each variant has text at its even places, be that empty, and parameters between. */
export function parsePattern(pattern: string): PatternPart[][] {
  if (!/^\{*\//.test(pattern))
    refusePattern('A route starts with one "/": give its origin as the option base', 0);
  return variantsOf(nodesOf(pattern)).map((variant) => {
    const parts: PatternPart[] = [''];
    for (const part of variant) {
      if (typeof part === 'string') parts.push(`${parts.pop() as string}${part}`);
      else parts.push(part, '');
    }
    return parts.map((part) => (typeof part === 'string' ? capitalizeEscapes(ASCII.path(part)) : part));
  });
}
