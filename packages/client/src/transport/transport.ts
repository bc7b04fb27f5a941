import type { Request, Response } from '@urikit/http';
import { ignore, userInfoCredentials } from '@urikit/http/internal';
import { InvalidArgumentError, type Uri } from '@urikit/uri';
import type { Dispatcher } from 'undici';
import { abortError } from '../abort.js';
import { Activity } from '../activity.js';
import type { HandlerObject } from '../handler.js';
import type { RequestOptions } from '../options/options.js';
import { checkHttp } from '../http-uri.js';
import { Dispatchers } from './dispatchers.js';
import { DualExchange } from './dual-exchange.js';
import { Exchange } from './exchange.js';
import { checkDispatchable, conventional, isMock } from './own-dispatcher.js';
import { ProgressMeter } from './progress-meter.js';
import { environmentProxy, proxyFor } from './proxy.js';
import { abandonUpload, canResend, IDEMPOTENT, streamedUpload, type Upload, uploadAtHand } from './upload.js';
import { wireHeaders } from './wire-headers.js';

type Message = Dispatcher.DispatchOptions & { origin: string; headers: string[] };

interface Attempt {
  readonly upload: Upload;
  readonly meter: ProgressMeter | undefined;
  readonly isResend: boolean;
}

const originOf = (uri: Uri): string => uri.getOrigin() ?? '';

function messageFor(request: Request, upload: Upload, { readTimeout }: RequestOptions): Message {
  const method = request.getMethod();
  if (method === 'CONNECT')
    throw new InvalidArgumentError('CONNECT asks for a tunnel, not a response; use the option proxy');
  return {
    origin: originOf(checkHttp(request.getUri())),
    method,
    path: request.getRequestTarget(),
    headers: wireHeaders(request, upload),
    // undici takes async iterables, though its types do not say so.
    body: upload.content as string,
    headersTimeout: readTimeout,
    bodyTimeout: readTimeout,
  };
}

/** RFC 9112 section 3.2.2. */
function addressTo(proxy: Uri, message: Message, authorization: string | undefined): void {
  if (message.path.startsWith('/')) message.path = message.origin + message.path;
  message.origin = originOf(proxy);
  if (authorization !== undefined) message.headers.push('Proxy-Authorization', authorization);
}

/** The handler that sends requests over the network, as HTTP/1.1. */
export class Transport implements HandlerObject {
  readonly #environment = environmentProxy();
  #dispatchers = new Dispatchers();
  readonly #streamed = new Set<Exchange>();
  readonly #exchanges = new Activity();

  handle(request: Request, options: Readonly<RequestOptions>): Promise<Response> {
    return this.#send(request, options, false);
  }

  async close(): Promise<void> {
    // The reader of a stream may never come.
    for (const exchange of this.#streamed) exchange.abort();
    await this.#exchanges.idle();
    await this.#disconnect();
  }

  async #send(request: Request, options: Readonly<RequestOptions>, isResend: boolean): Promise<Response> {
    let exchange: Exchange | undefined;
    try {
      const meter = options.progress && new ProgressMeter(request, options.progress);
      const upload: Upload =
        (meter ? undefined : uploadAtHand(request)) ??
        (await streamedUpload(request, (total) => meter?.sent(total, upload.size)));
      exchange = this.#start(request, options, { upload, meter, isResend });
      return await exchange.response();
    } catch (error) {
      // RFC 9112 section 9.3.1: a server may close a kept connection just as a request sets out on it.
      if (exchange?.wasStale && !isResend && IDEMPOTENT.includes(request.getMethod()) && canResend(request))
        return this.#send(request, options, true);
      await abandonUpload(request);
      throw error;
    }
  }

  #start(
    request: Request,
    options: Readonly<RequestOptions>,
    { upload, meter, isResend }: Attempt,
  ): Exchange {
    const { signal, dispatcher: own } = options;
    if (signal?.aborted) throw abortError(signal, request);
    if (own !== undefined) checkDispatchable(options);
    const message = messageFor(request, upload, options);
    if (isResend) message.reset = true;
    const uri = request.getUri();
    const proxy = own === undefined ? proxyFor(uri, options, this.#environment) : undefined;
    const authorization =
      proxy && (request.getHeader('Proxy-Authorization')[0] ?? userInfoCredentials(proxy));
    const tunnel = proxy && uri.scheme === 'https' ? { origin: originOf(proxy), authorization } : undefined;
    const isToProxy = proxy !== undefined && tunnel === undefined;
    if (isToProxy) addressTo(proxy, message, authorization);
    // The client's certificate is for the origin, not for a proxy.
    const settings = isToProxy ? { ...options, cert: undefined, sslKey: undefined } : options;
    const dispatcher = (own as Dispatcher | undefined) ?? this.#dispatchers.for(settings, tunnel, isResend);

    const onFinish = (finished: Exchange): void => {
      upload.stop?.();
      this.#release(finished);
    };
    const exchange = new (own === undefined ? Exchange : DualExchange)(request, {
      signal,
      meter,
      isToProxy,
      onFinish,
    });
    this.#exchanges.start();
    if (options.stream) this.#streamed.add(exchange);
    if (own && options.readTimeout && isMock(own)) exchange.limitWaitForHead(options.readTimeout);
    try {
      dispatcher.dispatch(own === undefined ? message : conventional(message), exchange);
    } catch (error) {
      exchange.onError(error as Error);
    }
    return exchange;
  }

  #disconnect(): Promise<void> {
    const dispatchers = this.#dispatchers;
    this.#dispatchers = new Dispatchers();
    return dispatchers.destroy();
  }

  #release(exchange: Exchange): void {
    this.#streamed.delete(exchange);
    this.#exchanges.finish();
    // The socket that it waited for would keep the process alive until connectTimeout.
    if (!exchange.isConnected && this.#exchanges.isIdle) this.#disconnect().catch(ignore);
  }
}
