import { Query, QueryError, type QueryObject } from '@urikit/uri';
import { RequestError, StreamError } from '../errors.js';
import { contentCodings, isDecodable } from '../headers/content-coding.js';
import { charsetOf, mediaTypeOf } from '../headers/content-type.js';
import type { Request } from '../messages/request.js';
import type { UploadedFile } from '../messages/uploaded-file.js';
import { inflateAll } from '../streams/inflate-stream.js';
import { PumpStream } from '../streams/pump-stream.js';
import { streamFor } from '../streams/stream-for.js';
import { parseJson, type Stream } from '../streams/stream.js';
import { readMultipart } from './multipart-parser.js';
import { tooLarge } from './request-body.js';
import { formText, jsonText } from './request-text.js';
import type { ServerSettings } from './server-settings.js';

/** A form's files by field name. A name that was used more than once has an array. */
export type UploadedFiles = Record<string, UploadedFile | UploadedFile[]>;

/** Stands for a parsed body or for uploads that other code has read and kept to itself. */
export const TAKEN = Symbol('taken');

export interface ParsedBody {
  readonly parsedBody: unknown;
  /** The body again, where it is small enough to keep: a signature is checked against these bytes. */
  readonly body?: Stream;
  readonly files?: UploadedFiles | typeof TAKEN;
}

async function readAtMost(body: Stream, maxSize: number): Promise<Uint8Array> {
  const bytes = ((await body.getSize()) ?? 0) > maxSize ? undefined : await body.read(maxSize + 1);
  if (bytes === undefined || bytes.length > maxSize) throw tooLarge('maxParsedSize', maxSize);
  return bytes;
}

function decoded(request: Request, body: Stream, maxSize: number): Stream {
  const codings = contentCodings(request.getHeaderLine('content-encoding'));
  if (isDecodable(codings)) return inflateAll(body, codings, maxSize);
  throw new RequestError('unsupported-encoding', 'The Content-Encoding must be gzip, deflate or br');
}

function formFields(text: string, { query, limits }: ServerSettings): QueryObject {
  return Query.parse(`?${text}`, { ...query, maxPairs: limits.maxParts }).toObject();
}

async function parseInMemory(
  request: Request,
  isJson: boolean,
  settings: ServerSettings,
): Promise<ParsedBody> {
  const { maxParsedSize } = settings.limits;
  const bytes = await readAtMost(request.getBody(), maxParsedSize);
  if (bytes.length === 0) return { parsedBody: isJson ? null : formFields('', settings), body: streamFor() };
  const content = await decoded(request, streamFor(bytes), maxParsedSize).bytes();
  const charset = charsetOf(request.getHeaderLine('content-type'));
  const parsedBody = isJson
    ? parseJson(jsonText(content, charset))
    : formFields(formText(content, charset), settings);
  return { parsedBody, body: streamFor(bytes) };
}

/** The content of `body`, or `undefined` if it has none. Where no size was declared, only a read can tell. */
async function unlessEmpty(body: Stream): Promise<Stream | undefined> {
  if (((await body.getSize()) ?? 0) > 0) return body;
  const start = [await body.read()].filter((chunk) => chunk.length > 0);
  if (start.length === 0) return undefined;
  return new PumpStream(async () => {
    const chunk = start.pop() ?? (await body.read());
    return chunk.length > 0 ? chunk : undefined;
  });
}

async function parseMultipart(request: Request, settings: ServerSettings): Promise<ParsedBody> {
  const content = await unlessEmpty(request.getBody());
  // Some clients put one Content-Type on all of their requests, even on a GET.
  if (content === undefined) return { parsedBody: formFields('', settings), body: streamFor() };
  const body = decoded(request, content, settings.limits.maxBodySize);
  const { fields, uploads } = await readMultipart(
    body,
    request.getHeaderLine('content-type'),
    settings.limits,
  );
  const files = new Map<string, UploadedFile | UploadedFile[]>();
  for (const [name, file] of uploads)
    files.set(name, files.has(name) ? [files.get(name) ?? [], file].flat() : file);
  try {
    return {
      parsedBody: formFields(
        Query.build(fields, { ...settings.query, styles: {}, skipEmpty: false }),
        settings,
      ),
      files: Object.fromEntries(files),
    };
  } catch (error) {
    await Promise.all(uploads.map(([, file]) => file.close()));
    throw error;
  }
}

/** What a stream or a query refuses in a request's body is the client's fault. */
function blameClient(error: unknown): never {
  const isOurs = error instanceof QueryError || error instanceof StreamError;
  if (!isOurs || error.code === 'io' || error.code === 'spent') throw error;
  throw new RequestError(
    error.code === 'too-large' || error.code === 'too-many-pairs' ? 'too-large' : 'invalid-body',
    error.message,
  );
}

function kindOf(request: Request, settings: ServerSettings): 'json' | 'form' | 'multipart' | undefined {
  if (!settings.parseBody || !request.hasHeader('content-type')) return undefined;
  const type = mediaTypeOf(request.getHeaderLine('content-type'));
  if (type === 'multipart/form-data') return 'multipart';
  if (type === 'application/x-www-form-urlencoded') return 'form';
  return /^application\/(?:.+\+)?json$/.test(type) ? 'json' : undefined;
}

/** Reads a JSON, form or multipart body. Any other gives `undefined` and stays unread. */
export function parseBody(request: Request, settings: ServerSettings): Promise<ParsedBody> | undefined {
  const kind = kindOf(request, settings);
  if (kind === undefined) return undefined;
  const parsing =
    kind === 'multipart'
      ? parseMultipart(request, settings)
      : parseInMemory(request, kind === 'json', settings);
  return parsing.catch(blameClient);
}

/** For a body that other code has read. `result` is what a framework's parser made of it, if that is known. */
export function adoptBody(request: Request, result: unknown, settings: ServerSettings): ParsedBody {
  const kind = kindOf(request, settings);
  return {
    parsedBody: result === undefined && kind !== undefined ? TAKEN : (result ?? null),
    files: kind === 'multipart' ? TAKEN : {},
  };
}
