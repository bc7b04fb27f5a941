// RFC 6570 section 3.2.
import { checkUriLength } from '../limits.js';
import type { Encoder } from '../syntax/encoding.js';
import { isRecord } from '../query/values.js';
import {
  encodeReserved,
  type Expression,
  type Operator,
  type TemplatePart,
  type Variable,
} from './parse-template.js';
import { scalarText } from './scalar.js';
import { TemplateError } from './template-error.js';

type Values = Readonly<Record<string, unknown>>;

const isDefined = (value: unknown): boolean => value !== undefined && value !== null;

function assigned(name: string, encoded: string, { named, ifEmpty }: Operator): string {
  if (!named) return encoded;
  return encoded === '' ? name + ifEmpty : `${name}=${encoded}`;
}

/** A prefix counts code points, and a code point has two code units at most. */
function prefixOf(text: string, length: number): string {
  return text.length <= length
    ? text
    : Array.from(text.slice(0, 2 * length))
        .slice(0, length)
        .join('');
}

function expandList(
  list: readonly unknown[],
  { name, explode }: Variable,
  operator: Operator,
  encode: Encoder,
): string | undefined {
  const items = list.filter(isDefined).map((item) => encode(scalarText(item, name)));
  if (items.length === 0) return undefined;
  return explode
    ? items.map((item) => assigned(name, item, operator)).join(operator.separator)
    : assigned(name, items.join(','), operator);
}

function expandPairs(
  pairs: readonly [unknown, unknown][],
  variable: Variable,
  operator: Operator,
  encode: Encoder,
): string | undefined {
  const defined = pairs.filter(([, value]) => isDefined(value));
  if (!variable.explode || defined.length === 0)
    return expandList(defined.flat(), variable, operator, encode);
  const text = (item: unknown): string => encode(scalarText(item, variable.name));
  return defined
    .map(([key, value]) =>
      operator.named ? assigned(text(key), text(value), operator) : `${text(key)}=${text(value)}`,
    )
    .join(operator.separator);
}

/** `undefined` for a variable that is undefined in the RFC's sense. */
function expandVariable(
  value: unknown,
  variable: Variable,
  operator: Operator,
  encode: Encoder,
): string | undefined {
  if (!isDefined(value)) return undefined;
  const { name, prefix } = variable;
  if (typeof value !== 'object' || !(Array.isArray(value) || value instanceof Map || isRecord(value))) {
    const text = scalarText(value, name);
    return assigned(name, encode(prefix === undefined ? text : prefixOf(text, prefix)), operator);
  }
  if (prefix !== undefined)
    throw new TemplateError('invalid-value', `${name} has a prefix, so it cannot be a list or a map`);
  if (Array.isArray(value)) return expandList(value, variable, operator, encode);
  return expandPairs(value instanceof Map ? [...value] : Object.entries(value), variable, operator, encode);
}

function expandExpression({ operator, variables }: Expression, values: Values, encodeValue: Encoder): string {
  const encode = operator.allowsReserved ? encodeReserved : encodeValue;
  let text: string | undefined;
  for (const variable of variables) {
    const value = values[variable.name];
    // `{constructor}` must not find what every object inherits.
    const isInherited =
      typeof value !== 'string' && variable.name in Object.prototype && !Object.hasOwn(values, variable.name);
    const expanded = isInherited ? undefined : expandVariable(value, variable, operator, encode);
    if (expanded !== undefined)
      text = (text === undefined ? operator.first : text + operator.separator) + expanded;
  }
  return text ?? '';
}

/** `encodeValue` serves the operators that allow no reserved characters. */
export function expandParts(parts: readonly TemplatePart[], values: Values, encodeValue: Encoder): string {
  let text = '';
  for (const part of parts) {
    text += typeof part === 'string' ? part : expandExpression(part, values, encodeValue);
    checkUriLength(text.length);
  }
  return text;
}
