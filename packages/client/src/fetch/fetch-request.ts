// What `fetch` is given. It drops or rewrites some things without a word, so those are refused here.
import type { Request } from '@urikit/http';
import { ignore } from '@urikit/http/internal';
import { InvalidArgumentError } from '@urikit/uri';
import { checkHttp } from '../http-uri.js';
import type { RequestOptions } from '../options/options.js';
import { environmentProxy, proxyFor } from '../transport/proxy.js';
import type { Upload } from '../transport/upload.js';
import { wireHeaders } from '../transport/wire-headers.js';

// prettier-ignore
const CONNECTION_OPTIONS = ['allowAddress', 'cert', 'sslKey', 'connectTimeout', 'maxHeaderSize', 'dispatcher'] as const;

type OnError = (error: Error) => Error;

function refusal(what: string): InvalidArgumentError {
  return new InvalidArgumentError(`FetchHandler cannot ${what}`);
}

function unsupportedOption(request: Request, options: RequestOptions): string | undefined {
  if (options.decodeContent === false) return 'decodeContent';
  if (options.verify !== undefined && options.verify !== true) return 'verify';
  if (options.proxy) return 'proxy';
  // Bun's fetch takes the environment's proxy, and cannot be told not to.
  const mustGoDirect = options.proxy === false && 'bun' in process.versions;
  if (mustGoDirect && proxyFor(request.getUri(), {}, environmentProxy())) return 'proxy';
  return CONNECTION_OPTIONS.find((name) => options[name] !== undefined);
}

export function checkFetchable(request: Request, options: RequestOptions): void {
  const uri = checkHttp(request.getUri());
  const option = unsupportedOption(request, options);
  if (option !== undefined) throw refusal(`honour the option ${option}`);
  if (/^(?:CONNECT|TRACE|TRACK)$/i.test(request.getMethod())) throw refusal(`send ${request.getMethod()}`);
  const host = request.getHeaderLine('Host');
  if (host !== '' && host.toLowerCase() !== uri.withUserInfo('').getAuthority())
    throw refusal('send a Host other than that of the URI');
  const target = request.getRequestTarget();
  if (target !== (uri.path || '/') + (uri.query === undefined ? '' : `?${uri.query}`))
    throw refusal('send a request target other than that of the URI');
}

/** `fetch` hides why a body failed, so `onError` hears of it first. */
function webStreamOf(chunks: AsyncIterable<Uint8Array>, onError: OnError): ReadableStream<Uint8Array> {
  const iterator = chunks[Symbol.asyncIterator]();
  return new ReadableStream(
    {
      async pull(controller) {
        const next = await iterator.next().catch((error: unknown) => {
          throw onError(error as Error);
        });
        if (next.done) controller.close();
        else controller.enqueue(next.value);
      },
      cancel: () => void iterator.return?.().catch(ignore),
    },
    { highWaterMark: 0 },
  );
}

function bodyOf({ content, size }: Upload, onError: OnError): Uint8Array | ReadableStream | null {
  if (size === 0) return null;
  // For a string, fetch would make up a Content-Type.
  if (typeof content === 'string') return Buffer.from(content);
  return Symbol.asyncIterator in content ? webStreamOf(content, onError) : content;
}

export function fetchInit(
  request: Request,
  upload: Upload,
  onError: OnError,
): RequestInit & { headers: Headers } {
  const [method, body] = [request.getMethod(), bodyOf(upload, onError)];
  if (body !== null && /^(?:GET|HEAD)$/i.test(method)) throw refusal(`send a body with ${method}`);
  const headers = new Headers();
  const flat = wireHeaders(request, upload);
  for (let index = 0; index < flat.length; index += 2) headers.set(flat[index] ?? '', flat[index + 1] ?? '');
  headers.delete('Host');
  // Redirects are the middleware's, with its rules for credentials and cookies.
  return { method, headers, body, redirect: 'manual', duplex: 'half' };
}
