// Where Express, Fastify and Koa keep Node's request, and what they have learnt of it.
import { InvalidArgumentError } from '@urikit/uri';
import { hasMethod, typeName } from '@urikit/uri/internal';
import type { FrameworkRequest, Incoming, Outgoing } from './node-types.js';

/** A request of Node's, with what is known about it from elsewhere. */
export interface Arrival {
  readonly incoming: Incoming;
  readonly outgoing: Outgoing | undefined;
  /** The target as it was sent. A router strips its mount path from `url`, or rewrites it. */
  readonly originalUrl: string | undefined;
  /** What the framework's parser made of the body. */
  readonly body: unknown;
}

interface Additions {
  readonly raw?: unknown;
  readonly req?: unknown;
  readonly request?: Additions;
  readonly res?: Outgoing;
  readonly originalUrl?: string;
  readonly body?: unknown;
}

function isIncoming(value: unknown): value is Incoming {
  return Array.isArray((value as Partial<Incoming> | null | undefined)?.rawHeaders);
}

/** Node has no public way from a request to its response. The socket names the one whose turn it is. */
function currentResponse(incoming: Incoming): Outgoing | undefined {
  const outgoing = (incoming.socket as { _httpMessage?: Outgoing | null })._httpMessage;
  return outgoing?.req === incoming ? outgoing : undefined;
}

function incomingOf(given: unknown): Incoming | undefined {
  const { raw, req } = (given as Additions | null | undefined) ?? {};
  return isIncoming(given) ? given : [raw, req].find(isIncoming);
}

/** By its shape, since Next.js and Hono have classes of their own. */
export function isFetchRequest(given: unknown): given is globalThis.Request {
  const { url, headers } = (given as Partial<globalThis.Request> | null | undefined) ?? {};
  return incomingOf(given) === undefined && typeof url === 'string' && hasMethod(headers, 'get');
}

export function arrivalOf(given: Incoming | FrameworkRequest, outgoing?: Outgoing): Arrival {
  const outer = (given as Additions | null | undefined) ?? {};
  const incoming = incomingOf(given);
  if (incoming === undefined) {
    throw new InvalidArgumentError(
      `The request must be Node's, Express's, Fastify's or Koa's, not this ${typeName(given)}`,
    );
  }
  const inner = incoming as Additions;
  // The `body` of Koa's context is that of the response.
  const { body = inner.body } = given === incoming ? inner : (outer.request ?? outer);
  return {
    incoming,
    outgoing: outgoing ?? outer.res ?? currentResponse(incoming),
    originalUrl: inner.originalUrl ?? outer.originalUrl,
    body,
  };
}
