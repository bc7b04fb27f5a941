import type { Request, Response } from '@urikit/http';
import { ignore, userInfoCredentials } from '@urikit/http/internal';
import type { Uri } from '@urikit/uri';
import { abortError } from '../abort.js';
import { Activity } from '../activity.js';
import type { HandlerObject } from '../handler.js';
import type { RequestOptions } from '../options/options.js';
import { checkHttp } from '../http-uri.js';
import { Dispatchers } from './dispatchers.js';
import { Exchange } from './exchange.js';
import { ProgressMeter } from './progress-meter.js';
import { environmentProxy, proxyFor } from './proxy.js';
import { abandonUpload, streamedUpload, type Upload, uploadAtHand } from './upload.js';
import { wireHeaders } from './wire-headers.js';

const originOf = (uri: Uri): string => uri.getOrigin() ?? '';

/** The handler that sends requests over the network, as HTTP/1.1. */
export class Transport implements HandlerObject {
  readonly #environment = environmentProxy();
  #dispatchers = new Dispatchers();
  readonly #streamed = new Set<Exchange>();
  readonly #exchanges = new Activity();

  async handle(request: Request, options: Readonly<RequestOptions>): Promise<Response> {
    try {
      return await this.#send(request, options);
    } catch (error) {
      await abandonUpload(request);
      throw error;
    }
  }

  async close(): Promise<void> {
    // The reader of a stream may never come.
    for (const exchange of this.#streamed) exchange.abort();
    await this.#exchanges.idle();
    await this.#disconnect();
  }

  async #send(request: Request, options: Readonly<RequestOptions>): Promise<Response> {
    const { signal, progress, readTimeout } = options;
    const meter = progress && new ProgressMeter(request, progress);
    const upload: Upload =
      (meter ? undefined : uploadAtHand(request)) ??
      (await streamedUpload(request, (total) => meter?.sent(total, upload.size)));
    if (signal?.aborted) throw abortError(signal, request);

    const uri = checkHttp(request.getUri());
    const message = {
      origin: originOf(uri),
      method: request.getMethod(),
      path: request.getRequestTarget(),
      headers: wireHeaders(request, upload),
      // undici takes async iterables, though its types do not say so.
      body: upload.content as string,
      headersTimeout: readTimeout,
      bodyTimeout: readTimeout,
    };
    const proxy = proxyFor(uri, options, this.#environment);
    const authorization =
      proxy && (request.getHeader('Proxy-Authorization')[0] ?? userInfoCredentials(proxy));
    const tunnel = proxy && uri.scheme === 'https' ? { origin: originOf(proxy), authorization } : undefined;
    if (proxy && !tunnel) {
      // RFC 9112 section 3.2.2.
      if (message.path.startsWith('/')) message.path = message.origin + message.path;
      message.origin = originOf(proxy);
      if (authorization !== undefined) message.headers.push('Proxy-Authorization', authorization);
    }
    // The client's certificate is for the origin, not for a proxy.
    const settings = proxy && !tunnel ? { ...options, cert: undefined, sslKey: undefined } : options;
    const dispatcher = this.#dispatchers.for(settings, tunnel);

    const exchange = new Exchange(request, { signal, meter, onFinish: this.#release });
    this.#exchanges.start();
    if (options.stream) this.#streamed.add(exchange);
    dispatcher.dispatch(message, exchange);
    return exchange.response();
  }

  #disconnect(): Promise<void> {
    const dispatchers = this.#dispatchers;
    this.#dispatchers = new Dispatchers();
    return dispatchers.destroy();
  }

  readonly #release = (exchange: Exchange): void => {
    this.#streamed.delete(exchange);
    this.#exchanges.finish();
    // The socket that it waited for would keep the process alive until connectTimeout.
    if (!exchange.isConnected && this.#exchanges.isIdle) this.#disconnect().catch(ignore);
  };
}
