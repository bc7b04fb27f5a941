import { InvalidArgumentError } from '@urikit/uri';
import type { RequestOptions } from './options.js';

const BODY_FORMS = ['body', 'json', 'formParams', 'multipart'] as const;
const NO_BODY = Object.fromEntries(BODY_FORMS.map((name) => [name, undefined]));

/** Options of which one at most may be given. */
const RIVALS: readonly (readonly (keyof RequestOptions)[])[] = [
  BODY_FORMS,
  ['sink', 'stream'],
  ['proxy', 'allowAddress'],
];

export function checkRivals(options: RequestOptions): void {
  for (const names of RIVALS) {
    const given = names.filter(
      (name) => options[name] !== undefined && (names === BODY_FORMS || options[name] !== false),
    );
    if (given.length > 1)
      throw new InvalidArgumentError(`The options ${given.join(' and ')} cannot be used together`);
  }
}

/** An option of the request replaces the default. Those that are collections are joined. */
export function mergeOptions(defaults: RequestOptions, own: RequestOptions): RequestOptions {
  const merged: Record<string, unknown> = { ...defaults };
  if (BODY_FORMS.some((name) => own[name] !== undefined)) Object.assign(merged, NO_BODY);
  if (own.sink !== undefined) merged.stream = false;
  if (own.stream) merged.sink = undefined;
  for (const [name, value] of Object.entries<unknown>(own)) if (value !== undefined) merged[name] = value;
  if (own.config) merged.config = { ...defaults.config, ...own.config };
  if (own.queryOptions) merged.queryOptions = { ...defaults.queryOptions, ...own.queryOptions };
  if (own.sensitiveHeaders)
    merged.sensitiveHeaders = [...(defaults.sensitiveHeaders ?? []), ...own.sensitiveHeaders];
  checkRivals(merged);
  return merged;
}
