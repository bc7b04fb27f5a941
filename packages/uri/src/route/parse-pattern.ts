import { ASCII } from '../fields/repertoire.js';
import { hasDotSegments } from '../path/dot-segments.js';
import { capitalizeEscapes } from '../syntax/encoding.js';
import { TemplateError } from '../template/template-error.js';

/** A parameter of a route's pattern. */
export interface Parameter {
  readonly name: string;
  /** Whether it is `*name`, which stands for one or more whole segments. */
  readonly isRest: boolean;
  /** The characters that part it from the earlier parameters of its segment: the `.` in `:name.:type`. */
  readonly dividers: string;
}

/** Literal text, already encoded, or a parameter. */
export type PatternPart = string | Parameter;

const NAME = '[A-Za-z_$][\\w$]*';
/** An escaped character, a parameter in one of its three forms, or a sign that cannot be literal. */
const SYNTAX = new RegExp(
  `\\\\(.)|(?<!\\}):(${NAME})|\\{([\\w$.\\x80-\\uffff-]+)\\}|(?<=/)\\*(${NAME})$|[{}*?#\\\\]|:(?=[^\\0-\\x7f])`,
  'g',
);
/** Other routers read these as a modifier of the parameter, or as more of its name. */
const MODIFIER = /^[(+\x80-\uffff]/;

const CURES: Readonly<Record<string, string>> = {
  '*': 'Only a whole last segment can be a *name',
  '?': 'A route has no optional parameter and no query: give the query to toUri',
  '#': 'A route has no fragment',
};

function refuse(message: string, offset?: number): never {
  throw new TemplateError('invalid-template', message, offset);
}

/** The dividers for a parameter that comes after `parts` and `literal`. */
function dividersAfter(parts: readonly PatternPart[], literal: string, offset: number): string {
  const previous = parts.at(-1);
  if (typeof previous !== 'object' || literal.includes('/')) return '';
  // A value's own escapes could not be told from an encoded divider.
  if (literal === '' || literal.includes('%'))
    refuse('Two parameters in one segment need a sign such as "-" or "." between them', offset);
  return previous.dividers + literal;
}

export function parsePattern(pattern: string): PatternPart[] {
  if (!/^\/(?!\/)/.test(pattern))
    refuse('A route starts with one "/": give its origin as the option base', 0);
  const parts: PatternPart[] = [];
  let [text, copied] = ['', 0];
  const takeLiteral = (end?: number): string =>
    capitalizeEscapes(ASCII.path(text + pattern.slice(copied, end)));

  for (const { 0: syntax, 1: escaped, 2: colon, 3: braced, 4: rest, index } of pattern.matchAll(SYNTAX)) {
    const end = index + syntax.length;
    const name = colon ?? braced ?? rest;
    if (escaped !== undefined) {
      [text, copied] = [text + pattern.slice(copied, index) + escaped, end];
      continue;
    }
    if (name === undefined) refuse(CURES[syntax] ?? 'A parameter is :name, {name} or a last *name', index);
    if (colon !== undefined && MODIFIER.test(pattern.slice(end)))
      refuse(`:${name} takes no modifier. If what follows is plain text, write {${name}}`, end);
    if (parts.some((part) => typeof part === 'object' && part.name === name))
      refuse(`The parameter ${name} is there twice`, index);
    const literal = takeLiteral(index);
    parts.push(literal, { name, isRest: rest !== undefined, dividers: dividersAfter(parts, literal, index) });
    [text, copied] = ['', end];
  }
  parts.push(takeLiteral());
  if (hasDotSegments(parts.map((part) => (typeof part === 'string' ? part : '_')).join('')))
    refuse('A route cannot have a "." or ".." segment');
  return parts;
}
