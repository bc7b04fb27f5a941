import { Header, type Request } from '@urikit/http';
import { type HeaderList, state, withoutHopByHop } from '@urikit/http/internal';

/** What a program may say of the client's own connection, and the client can honour. */
const WISHES = [
  ['Connection', 'close'],
  ['TE', 'trailers'],
] as const;

/** The headers of a message that go on to the next server. RFC 9110 section 7.6.1. */
export function relayedHeaders(request: Request): HeaderList {
  const given = request[state].headers;
  let headers = withoutHopByHop(given);
  // All that a `ServerRequest` says of a connection is about the one on which it came.
  if (headers === given || 'getServerParams' in request) return headers;
  for (const [name, wish] of WISHES) {
    const listed = Header.splitList(given.get(name)).find((item) => item.toLowerCase() === wish);
    if (listed !== undefined) headers = headers.with(name, listed);
  }
  return headers;
}
