import { typeName } from '../arguments.js';
import { isScalar } from '../query/values.js';
import { isUriObject } from '../value/text.js';
import type { UriInterface } from '../value/uri-interface.js';
import { TemplateError } from './template-error.js';

/** One value for a template or the `uri` tag. It is written as its string. A number must be finite. */
export type TemplateScalar = string | number | bigint | boolean | URL | UriInterface;

/** A value's text. `name` says which value it is, should it have none. */
export function scalarText(value: unknown, name: string): string {
  if (typeof value === 'string') return value;
  if (isScalar(value) || isUriObject(value)) return value.toString();
  throw new TemplateError(
    'invalid-value',
    `The value of ${name} cannot be ${typeof value === 'number' ? value : typeName(value)}`,
  );
}
