// RFC 6570 section 3.2, backwards.
import { capitalizeEscapes, encodeData } from '../syntax/encoding.js';
import { cut, splitText } from '../syntax/split.js';
import { expandParts } from './expand.js';
import { type Capture, compile, type Matcher } from './matcher.js';
import { partsWithNormalOrigin, withNormalOrigin } from './normal-origin.js';
import {
  encodeReserved,
  type Expression,
  type Operator,
  type TemplatePart,
  type Variable,
} from './parse-template.js';
import { type MatchedValue, readValues } from './read-values.js';
import { joinParameters, templatePattern } from './template-pattern.js';

type Found = ReadonlyMap<Variable, MatchedValue>;

/** One place where the template has a variable. */
interface Use {
  readonly operator: Operator;
  readonly variable: Variable;
}

function readCaptures(text: string, captures: readonly Capture<Expression>[]): Found | null {
  const found = new Map<Variable, MatchedValue>();
  const [beforeFragment] = cut(text, '#');
  const question = beforeFragment.indexOf('?');
  for (const { label, start, end } of captures) {
    // No text at all, not even a comma beside it, is what an undefined variable expands to.
    if (start === end && label.operator.first === '' && text[start - 1] !== ',' && text[end] !== ',')
      continue;
    // Expansion encodes a plus sign, so one that is bare in the query is a form's space.
    const isFormText =
      question >= 0 && start > question && end <= beforeFragment.length && !label.operator.allowsReserved;
    const captured = text.slice(start, end);
    const variableValues = readValues(isFormText ? captured.replaceAll('+', '%20') : captured, label);
    if (variableValues === null) return null;
    for (const [variable, value] of variableValues) {
      if (value === null) return null;
      found.set(variable, value);
    }
  }
  return found;
}

/** Whether `value` expands, at this use, to what was found there. */
function explains(value: MatchedValue, { operator, variable }: Use, found: Found): boolean {
  if (variable.prefix !== undefined && typeof value !== 'string') return false;
  const expansionOf = (each: MatchedValue | undefined): string =>
    expandParts([{ operator, variables: [variable] }], { [variable.name]: each }, encodeData);
  return expansionOf(value) === expansionOf(found.get(variable));
}

export class TemplateMatcher {
  readonly #exact: Matcher<Expression>;
  readonly #lenient: Matcher<Expression>;
  readonly #uses = new Map<string, Use[]>();

  constructor(parts: readonly TemplatePart[]) {
    const joined = joinParameters(parts);
    this.#exact = compile(templatePattern(joined, 'exact'));
    this.#lenient = compile(templatePattern(partsWithNormalOrigin(joined), 'lenient'));
    for (const { operator, variables } of parts.filter((part) => typeof part !== 'string')) {
      for (const variable of variables)
        this.#uses.set(variable.name, [...(this.#uses.get(variable.name) ?? []), { operator, variable }]);
    }
  }

  match(uri: string): Record<string, MatchedValue> | null {
    // Browsers end the authority at a backslash, so the host is not the one that it seems to be.
    if (uri.includes('\\') && splitText(uri).authority?.includes('\\')) return null;
    const text = encodeReserved(uri);
    // The exact reading comes first, so that leniency never changes how an expansion is read.
    const values = this.#read(this.#exact, text) ?? this.#read(this.#lenient, text);
    if (values !== null) return values;
    const normal = withNormalOrigin(text);
    return normal === text ? null : this.#read(this.#lenient, normal);
  }

  #read(matcher: Matcher<Expression>, text: string): Record<string, MatchedValue> | null {
    const captures = matcher(text.includes('%') ? capitalizeEscapes(text) : text);
    const found = captures && readCaptures(text, captures);
    return found && this.#valuesOf(found);
  }

  /** A variable that is used several times needs one value that explains every use. */
  #valuesOf(found: Found): Record<string, MatchedValue> | null {
    const values: Record<string, MatchedValue> = {};
    for (const [name, uses] of this.#uses) {
      const candidates = uses.map(({ variable }) => found.get(variable)).filter((each) => each !== undefined);
      if (candidates.length === 0) continue;
      const value = candidates.find(
        (each) => uses.length === 1 || uses.every((use) => explains(each, use, found)),
      );
      if (value === undefined) return null;
      // Assigning to `__proto__` would set the prototype.
      if (name === '__proto__')
        Object.defineProperty(values, name, { value, enumerable: true, writable: true, configurable: true });
      else values[name] = value;
    }
    return values;
  }
}
