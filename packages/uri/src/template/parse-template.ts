import { repairingEncoder } from '../syntax/encoding.js';
import { HEX_PAIR, QUERY } from '../syntax/characters.js';
import { IPRIVATE, UCSCHAR } from '../syntax/iri-characters.js';
import { TemplateError } from './template-error.js';

/** A row of the table in RFC 6570 appendix A. */
export interface Operator {
  readonly first: string;
  readonly separator: string;
  readonly named: boolean;
  readonly ifEmpty: string;
  readonly allowsReserved: boolean;
}

export interface Variable {
  readonly name: string;
  readonly explode: boolean;
  /** How many characters of the value to use. */
  readonly prefix: number | undefined;
}

export interface Expression {
  readonly operator: Operator;
  readonly variables: readonly Variable[];
}

/** A literal, already encoded, or an expression. */
export type TemplatePart = string | Expression;

/** A literal, or the delimiter that starts an expression: enough to tell in which part of a URI the next one stands. */
export const outlineOf = (part: TemplatePart): string =>
  typeof part === 'string' ? part : part.operator.first;

const SIMPLE: Operator = { first: '', separator: ',', named: false, ifEmpty: '', allowsReserved: false };
const OPERATORS: Readonly<Record<string, Operator>> = {
  '+': { ...SIMPLE, allowsReserved: true },
  '#': { ...SIMPLE, first: '#', allowsReserved: true },
  '.': { ...SIMPLE, first: '.', separator: '.' },
  '/': { ...SIMPLE, first: '/', separator: '/' },
  ';': { ...SIMPLE, first: ';', separator: ';', named: true },
  '?': { ...SIMPLE, first: '?', separator: '&', named: true, ifEmpty: '=' },
  '&': { ...SIMPLE, first: '&', separator: '&', named: true, ifEmpty: '=' },
};

const URI_CHARACTERS = `${QUERY}#[\\]`;
export const encodeReserved = repairingEncoder(URI_CHARACTERS);

const NOT_LITERAL = new RegExp(`[^${URI_CHARACTERS}${UCSCHAR}${IPRIVATE}%]|%(?!${HEX_PAIR})`, 'u');
const VARIABLE = /^([\w.%][\w.%]*)(?:(\*)|:([1-9]\d{0,3}))?$/;
const NOT_A_NAME = new RegExp(`^\\.|\\.\\.|\\.$|%(?!${HEX_PAIR})`);

function parseLiteral(text: string, offset: number): string {
  const illegal = NOT_LITERAL.exec(text);
  if (illegal === null) return encodeReserved(text);
  const cause = /[{}]/.test(illegal[0]) ? 'has no partner' : 'must be percent-encoded';
  throw new TemplateError(
    'invalid-template',
    `${JSON.stringify(illegal[0])} ${cause}`,
    offset + illegal.index,
  );
}

function parseExpression(text: string, offset: number): Expression {
  const operator = OPERATORS[text.charAt(0)];
  const variables = text
    .slice(operator === undefined ? 0 : 1)
    .split(',')
    .map((spec): Variable => {
      const [, name, explode, prefix] = VARIABLE.exec(spec) ?? [];
      if (name === undefined || NOT_A_NAME.test(name)) {
        throw new TemplateError(
          'invalid-template',
          `${JSON.stringify(spec.slice(0, 40))} is not a variable`,
          offset,
        );
      }
      return {
        name,
        explode: explode !== undefined,
        prefix: prefix === undefined ? undefined : Number(prefix),
      };
    });
  return { operator: operator ?? SIMPLE, variables };
}

/** RFC 6570 section 2. */
export function parseTemplate(template: string): TemplatePart[] {
  const parts: TemplatePart[] = [];
  let start = 0;
  while (start < template.length) {
    const open = template.indexOf('{', start);
    const close = open < 0 ? -1 : template.indexOf('}', open);
    if (open !== start || close < 0)
      parts.push(parseLiteral(template.slice(start, close < 0 ? undefined : open), start));
    if (close < 0) break;
    parts.push(parseExpression(template.slice(open + 1, close), open));
    start = close + 1;
  }
  return parts;
}
