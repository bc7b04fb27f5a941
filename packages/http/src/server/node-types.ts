import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Http2ServerRequest, Http2ServerResponse } from 'node:http2';

export type Incoming = IncomingMessage | Http2ServerRequest;
export type Outgoing = ServerResponse | Http2ServerResponse;

/** What a framework wraps Node's request in: Fastify's `request`, or Koa's `ctx` or `ctx.request`. */
export type FrameworkRequest = { readonly raw: Incoming } | { readonly req: Incoming };
