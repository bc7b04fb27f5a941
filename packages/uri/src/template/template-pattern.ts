// The pattern of all that a template can expand to.
import { UNRESERVED } from '../syntax/characters.js';
import { capitalizeEscapes } from '../syntax/encoding.js';
import { endsInAuthority } from './host-guard.js';
import { type Expression, outlineOf, type TemplatePart, type Variable } from './parse-template.js';
import { capture, character, either, literal, optional, type Pattern, repeat, sequence } from './pattern.js';

/** `exact` takes only what expansion writes. `lenient` also takes a character that it would have encoded. */
export type Strictness = 'exact' | 'lenient';

/** A longer prefix is checked after the match, since each character of it is a step of the pattern. */
const LONGEST_COUNTED_PREFIX = 32;

/** An expression, or several that `joinParameters` has made one. */
type Joined = Expression & { readonly isJoined?: true };

/** Joins neighbours such as `{?a}{&b}`, whose parameters may then come in any order. */
export function joinParameters(parts: readonly TemplatePart[]): TemplatePart[] {
  const joined: (string | Joined)[] = [];
  for (const part of parts) {
    const last = joined.at(-1);
    if (
      typeof part === 'object' &&
      typeof last === 'object' &&
      part.operator.named &&
      part.operator.first === last.operator.separator
    ) {
      joined[joined.length - 1] = {
        ...last,
        variables: [...last.variables, ...part.variables],
        isJoined: true,
      };
    } else joined.push(part);
  }
  return joined;
}

/** The characters that may stand unencoded in a value. `before` and `after` outline the rest of the template. */
function valueClass({ operator }: Expression, strictness: Strictness, before: string, after: string): string {
  const upToValue = before + operator.first;
  const [inQuery, inFragment] = [upToValue.includes('?'), upToValue.includes('#')];
  if (operator.allowsReserved) {
    // In `{+path}{?page}`, the query is not the path's.
    const query = !inQuery && !inFragment && after.includes('?') ? '?' : '';
    return `[^${query}${!inFragment && (query || after.includes('#')) ? '#' : ''}]`;
  }
  if (strictness === 'exact' || endsInAuthority(upToValue)) return `[${UNRESERVED}]`;
  const separator = operator.separator === '.' ? '' : operator.separator;
  return `[^,#${separator}${inFragment ? '' : inQuery ? '&' : '/?'}]`;
}

const joinedBy = (separator: string, item: Pattern): Pattern =>
  sequence([item, repeat(sequence([literal(separator), item]), 'fewest')]);

function valuePattern({ prefix }: Variable, one: Pattern): Pattern {
  if (prefix === undefined) return joinedBy(',', repeat(one, 'fewest'));
  if (prefix > LONGEST_COUNTED_PREFIX) return repeat(one, 'fewest');
  return Array.from({ length: prefix }).reduce<Pattern>(
    (rest) => optional(sequence([one, rest])),
    literal(''),
  );
}

function filledValuePattern(variable: Variable, one: Pattern): Pattern {
  const { prefix } = variable;
  return prefix === undefined
    ? sequence([either([one, literal(',')]), valuePattern(variable, one)])
    : sequence([one, valuePattern({ ...variable, prefix: prefix - 1 }, one)]);
}

/** The whole expression is one capture, which `readParameters` takes apart. */
function parametersPattern(expression: Joined, one: Pattern, strictness: Strictness): Pattern<Expression> {
  const { operator, variables } = expression;
  const text = repeat(one, 'fewest');
  // `{;a}` writes an empty value as `;a`, and `{?a}` as `?a=`.
  const afterEquals = strictness === 'exact' && operator.ifEmpty === '' ? filledValuePattern : valuePattern;
  const pair = either(
    variables.map((variable) => {
      const value = sequence([literal('='), afterEquals(variable, one)]);
      return sequence([
        variable.explode ? text : literal(capitalizeEscapes(variable.name)),
        strictness === 'exact' && operator.ifEmpty === '=' ? value : optional(value),
      ]);
    }),
  );
  const pairs = sequence([pair, repeat(sequence([literal(operator.separator), pair]), 'most')]);
  // Without an `a`, `{?a}{&b}` expands to `&b=…`.
  const first = expression.isJoined ? [operator.first, operator.separator] : [operator.first];
  return optional(sequence([either(first.map(literal)), capture(expression, pairs)]));
}

/** Each variable is a capture, labelled with an expression of that variable alone. */
function valuesPattern(
  { operator, variables }: Expression,
  one: Pattern,
  strictness: Strictness,
): Pattern<Expression> {
  // Where another character parts the items, as in `{/path*}`, a comma is part of one.
  const takesCommas = strictness === 'lenient' && operator.separator === '/';
  const text = repeat(takesCommas ? either([one, literal(',')]) : one, 'fewest');
  const exploded = either([
    joinedBy(operator.separator, text),
    joinedBy(operator.separator, sequence([text, literal('='), text])),
  ]);
  const values = variables.map((variable) =>
    capture({ operator, variables: [variable] }, variable.explode ? exploded : valuePattern(variable, one)),
  );
  const later = values.map((value) => optional(sequence([literal(operator.separator), value])));
  // Any variable may be the first that is defined.
  const starts = values.map((value, index) => sequence([value, ...later.slice(index + 1)]));
  return optional(sequence([literal(operator.first), either(starts)]));
}

export function templatePattern(parts: readonly TemplatePart[], strictness: Strictness): Pattern<Expression> {
  const outlines = parts.map(outlineOf);
  const outline = outlines.join('');
  let offset = 0;
  return sequence(
    parts.map((part, index): Pattern<Expression> => {
      const before = outline.slice(0, offset);
      offset += outlines[index]?.length ?? 0;
      if (typeof part === 'string') return literal(capitalizeEscapes(part));
      const one = character(new RegExp(valueClass(part, strictness, before, outline.slice(offset))));
      return part.operator.named
        ? parametersPattern(part, one, strictness)
        : valuesPattern(part, one, strictness);
    }),
  );
}
