// Where Express, Fastify and Koa keep Node's request, and what they have learnt of it.
import { InvalidArgumentError } from '@urikit/uri';
import { typeName } from '@urikit/uri/internal';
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

export function arrivalOf(given: Incoming | FrameworkRequest, outgoing?: Outgoing): Arrival {
  const outer = (given as Additions | null | undefined) ?? {};
  const incoming = isIncoming(given) ? given : [outer.raw, outer.req].find(isIncoming);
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
