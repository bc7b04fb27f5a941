import { MimeType, type MultipartPart, MultipartStream, type Stream, Utils } from '@urikit/http';
import { mediaTypeOf, messageOf } from '@urikit/http/internal';
import { InvalidArgumentError, Query, type QueryData } from '@urikit/uri';
import type { RequestOptions } from '../options/options.js';

interface Content {
  readonly body: Stream;
  /** The `Content-Type` to send, given the one that the headers have. */
  readonly type: (given: string | undefined) => string | undefined;
}

const FORM_TYPE = 'application/x-www-form-urlencoded';

function isFormData(value: unknown): value is FormData {
  return Object.prototype.toString.call(value) === '[object FormData]';
}

function jsonText(value: unknown): string {
  try {
    const text = JSON.stringify(value) as string | undefined;
    if (text !== undefined) return text;
  } catch (error) {
    throw new InvalidArgumentError(`The option json cannot be written as JSON: ${messageOf(error)}`);
  }
  throw new InvalidArgumentError(`The option json cannot be a ${typeof value}`);
}

function multipartContent(parts: readonly MultipartPart[] | FormData): Content {
  const body = new MultipartStream(
    isFormData(parts) ? Array.from(parts, ([name, contents]) => ({ name, contents })) : parts,
  );
  // Only the subtype is the caller's to choose: with any other boundary the body cannot be read.
  const subtype = (given = ''): string => /^multipart\/[\w.+-]+/i.exec(given)?.[0] ?? 'multipart/form-data';
  return { body, type: (given) => `${subtype(given)}; boundary=${body.getBoundary()}` };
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
  if (isFormData(body)) return multipartContent(body);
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
