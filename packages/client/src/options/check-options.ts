import { Stream } from '@urikit/http';
import { InvalidArgumentError } from '@urikit/uri';
import * as z from 'zod';
import { CookieJar } from '../cookies/cookie-jar.js';
import type { RedirectOptions, RequestOptions, RetryOptions } from './options.js';

export type Shape<Options> = Record<keyof Options, z.ZodType>;

function having(...members: string[]): (value: unknown) => boolean {
  return (value) => typeof value === 'object' && value !== null && members.some((name) => name in value);
}

/** Makes a test for an object that has at least one of these methods. */
export function havingMethod(...names: (string | symbol)[]): (value: unknown) => boolean {
  return (value) =>
    typeof value === 'object' &&
    value !== null &&
    names.some((name) => typeof Reflect.get(value, name) === 'function');
}

export function kind(test: (value: unknown) => boolean, expected: string): z.ZodType {
  return z.custom(test, `expected ${expected}`);
}

function either(expected: string, ...options: z.ZodType[]): z.ZodType {
  return z.union(options, `expected ${expected}`);
}

const isUri = (value: unknown): boolean => typeof value === 'string' || having('href', 'getScheme')(value);
const uri = kind(isUri, 'a URI');
const object = kind((value) => typeof value === 'object' && value !== null, 'an object');
export const callback = kind((value) => typeof value === 'function', 'a function');
export const signal = kind(
  (value) => having('aborted')(value) && havingMethod('addEventListener')(value),
  'an AbortSignal',
);
const count = z.int().min(0);
/** A timer takes no more. */
export const milliseconds = z
  .number()
  .min(0)
  .max(2 ** 31 - 1);
const pem = kind((value) => typeof value === 'string' || ArrayBuffer.isView(value), 'PEM or a path');
const protectedPem = either(
  'PEM or a path, alone or in an array with a passphrase',
  pem,
  z.tuple([pem, z.string()]),
);
export const verify = either('a boolean, PEM or a path', z.boolean(), pem);
const username = z.string().regex(/^[^:]*$/, 'a user name cannot contain ":"');

export function optionsOf(shape: Record<string, z.ZodType>): z.ZodType {
  return z.strictObject(shape).partial();
}

const redirects: Shape<RedirectOptions> = {
  max: count,
  strict: z.boolean(),
  protocols: z.array(z.enum(['http', 'https'])),
  referer: z.boolean(),
  trackRedirects: z.boolean(),
  onRedirect: callback,
};

const retry: Shape<RetryOptions> = {
  limit: count,
  methods: z.array(z.string()),
  statuses: z.array(z.int()),
  delay: milliseconds,
  maxDelay: milliseconds,
  onRetry: callback,
};

export const requestShape: Shape<RequestOptions> = {
  baseUri: uri,
  query: either('a string, a record or pairs', z.string(), object),
  queryOptions: object,
  headers: object,
  sensitiveHeaders: z.array(z.string()),
  auth: either(
    '[username, password], { username, password }, { bearer } or null',
    z.null(),
    z.tuple([username, z.string()]),
    z.strictObject({ username, password: z.string() }),
    z.strictObject({ bearer: either('a token or a function', z.string().min(1), callback) }),
  ),
  cookies: kind(
    (value) => typeof value === 'boolean' || value instanceof CookieJar,
    'a boolean or a CookieJar',
  ),
  body: z.unknown(),
  json: z.unknown(),
  formParams: object,
  multipart: kind(
    (value) => Array.isArray(value) || having('getAll', 'getBoundary')(value),
    'an array of parts or FormData',
  ),
  allowRedirects: either('a boolean or an object', z.boolean(), optionsOf(redirects)),
  retry: either('a boolean, a count or an object', z.boolean(), count, optionsOf(retry)),
  httpErrors: z.boolean(),
  decodeContent: z.boolean(),
  maxDecodedSize: either('a number of bytes', count, z.literal(Infinity)),
  maxResponseSize: either('a number of bytes', count, z.literal(Infinity)),
  maxHeaderSize: z.int().min(1),
  sink: kind(
    (value) =>
      value instanceof Stream
        ? value.isWritable()
        : (typeof value === 'string' && value !== '') ||
          having('href')(value) ||
          havingMethod('write', 'getWriter')(value),
    'a path or a writable stream',
  ),
  stream: z.boolean(),
  progress: callback,
  timeout: milliseconds,
  connectTimeout: milliseconds,
  headersTimeout: milliseconds,
  readTimeout: milliseconds,
  signal,
  proxy: either(
    'a URI, { http, https, no } or false',
    z.literal(false),
    uri,
    optionsOf({ http: uri, https: uri, no: z.array(z.string()) }),
  ),
  verify,
  cert: protectedPem,
  sslKey: protectedPem,
  allowAddress: callback,
  dispatcher: kind(havingMethod('dispatch'), 'a dispatcher of undici'),
  config: object,
};

export const REQUEST_OPTIONS = optionsOf(requestShape);

/** In a union, the fault within the one alternative that the value was meant as. */
function innermost(issue: z.core.$ZodIssue): z.core.$ZodIssue {
  if (issue.code !== 'invalid_union') return issue;
  const meant = issue.errors.flatMap(([first]) =>
    first && (first.path.length > 0 || first.code === 'unrecognized_keys') ? [first] : [],
  );
  const [only] = meant;
  return only && meant.length === 1 ? innermost({ ...only, path: [...issue.path, ...only.path] }) : issue;
}

function describe(issue: z.core.$ZodIssue): string {
  if (issue.code !== 'unrecognized_keys') {
    const name = issue.path.length === 0 ? 'The options are' : `The option ${issue.path.join('.')} is`;
    return `${name} not valid: ${issue.message.replace(/^Invalid input: /, '')}`;
  }
  const names = issue.keys.map((key) => JSON.stringify([...issue.path, key].join('.'))).join(' or ');
  return `There is no option ${names}${names.includes('_') ? '; names are in camel case' : ''}`;
}

/** Throws an error that names the option. It never shows a value, which may be a secret. */
export function checkOptions(schema: z.ZodType, options: unknown): void {
  const [issue] = schema.safeParse(options).error?.issues ?? [];
  if (issue !== undefined) throw new InvalidArgumentError(describe(innermost(issue)));
}
