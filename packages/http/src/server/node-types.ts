import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Http2ServerRequest, Http2ServerResponse } from 'node:http2';

/** The request that a server of `node:http`, `node:https` or `node:http2` gives its listener. Express's is one too. */
export type Incoming = IncomingMessage | Http2ServerRequest;
/** The response that such a server gives its listener. Fastify has it as `reply.raw`, and Koa as `ctx.res`. */
export type Outgoing = ServerResponse | Http2ServerResponse;

/** What a framework wraps Node's request in: Fastify's `request`, or Koa's `ctx` or `ctx.request`. */
export type FrameworkRequest =
  | {
      /** Where Fastify keeps Node's request. */
      readonly raw: Incoming;
    }
  | {
      /** Where Koa keeps Node's request. */
      readonly req: Incoming;
    };
