import { MimeType, MultipartStream, Stream, Utils } from '@urikit/http';
import { isPackageForm, mediaTypeOf, messageOf } from '@urikit/http/internal';
import { InvalidArgumentError, Query, type QueryData } from '@urikit/uri';
import type { RequestOptions } from '../options/options.js';

interface Content {
  readonly body: Stream;
  /** The `Content-Type` to send, given the one that the headers have. */
  readonly type: (given: string | undefined) => string | undefined;
}

const FORM_TYPE = 'application/x-www-form-urlencoded';

/** What JSON writes as `{}`, whatever it holds. */
const OPAQUE =
  /^(?:(?:Weak)?(?:Map|Set)|FormData|URLSearchParams|Headers|Blob|File|ArrayBuffer|Promise|ReadableStream|(?:Async)?Generator)$/;

const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

function isFormData(value: unknown): value is FormData {
  return tagOf(value) === 'FormData' && Symbol.iterator in (value as object);
}

function isStream(value: unknown): boolean {
  return value instanceof Stream || typeof (value as { pipe?: unknown } | null)?.pipe === 'function';
}

/** Refuses what would be sent as an empty object, or as the private fields of a stream. */
function checkData(option: string, value: unknown, isOpaque: boolean): void {
  if (isOpaque || isStream(value))
    throw new InvalidArgumentError(
      `The option ${option} cannot be a ${isOpaque ? tagOf(value) : 'stream'}: give plain data, or use the option body`,
    );
}

function jsonText(value: unknown): string {
  if (typeof value === 'object' && value !== null && !('toJSON' in value))
    checkData('json', value, OPAQUE.test(tagOf(value)));
  try {
    const text = JSON.stringify(value) as string | undefined;
    if (text !== undefined) return text;
  } catch (error) {
    throw new InvalidArgumentError(`The option json cannot be written as JSON: ${messageOf(error)}`);
  }
  throw new InvalidArgumentError(`The option json cannot be a ${typeof value}`);
}

function multipartContent(parts: NonNullable<RequestOptions['multipart']>): Content {
  if (isPackageForm(parts)) return withBoundary(Utils.streamFor(parts), parts.getBoundary());
  if (!Array.isArray(parts) && !isFormData(parts))
    throw new InvalidArgumentError('The option multipart must be an array of parts or FormData');
  const body = new MultipartStream(
    isFormData(parts) ? Array.from(parts, ([name, contents]) => ({ name, contents })) : parts,
  );
  return withBoundary(body, body.getBoundary());
}

function withBoundary(body: Stream, boundary: string): Content {
  // Only the subtype is the caller's to choose: with any other boundary the body cannot be read.
  const subtype = (given = ''): string => /^multipart\/[\w.+-]+/i.exec(given)?.[0] ?? 'multipart/form-data';
  return { body, type: (given) => `${subtype(given)}; boundary=${boundary}` };
}

function typeOf(body: Stream): string | undefined {
  const { mediaType, uri } = body.getMetadata() as { mediaType?: string; uri?: unknown };
  return mediaType ?? (typeof uri === 'string' ? (MimeType.fromFilename(uri) ?? undefined) : undefined);
}

/** The body that the options give, if they give one. */
export function contentOf({
  body,
  json,
  formParams,
  multipart,
  queryOptions,
}: RequestOptions): Content | undefined {
  if (json !== undefined)
    return { body: Utils.streamFor(jsonText(json)), type: (given) => given ?? 'application/json' };
  if (multipart !== undefined) return multipartContent(multipart);
  if (isFormData(body) || isPackageForm(body)) return multipartContent(body);
  if (formParams !== undefined)
    checkData('formParams', formParams, OPAQUE.test(tagOf(formParams)) && !(Symbol.iterator in formParams));
  if (formParams !== undefined || body instanceof URLSearchParams || body instanceof Query) {
    const text = Query.build(formParams ?? (body as QueryData), {
      nested: true,
      space: '+',
      ...queryOptions,
    });
    return {
      body: Utils.streamFor(text),
      type: (given = '') => (mediaTypeOf(given) === FORM_TYPE ? given : FORM_TYPE),
    };
  }
  if (body === undefined) return undefined;
  const stream = Utils.streamFor(body);
  return { body: stream, type: (given) => given ?? typeOf(stream) };
}
