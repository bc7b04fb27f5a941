import { Header } from './header.js';
import type { HeaderList } from './header-list.js';

/** RFC 9110 section 7.6.1, and `Trailer`, which announces fields that no message here carries on. */
const HOP_BY_HOP = [
  'connection',
  'keep-alive',
  'proxy-connection',
  'te',
  'trailer',
  'transfer-encoding',
  'upgrade',
];

/** What `Connection` lists, in lower case: names of headers, and `close`. */
export function connectionOptions(headers: HeaderList): string[] {
  return Header.splitList(headers.get('connection')).map((option) => option.toLowerCase());
}

/** The headers that may be passed on: without those that describe one connection, or that `Connection` lists. */
export function withoutHopByHop(headers: HeaderList): HeaderList {
  if (!HOP_BY_HOP.some((name) => headers.has(name))) return headers;
  // RFC 9112 section 6.3: a length beside a transfer coding does not count, and must not be passed on.
  const overruled = headers.has('transfer-encoding') ? ['content-length'] : [];
  return headers.withoutAll([...HOP_BY_HOP, ...connectionOptions(headers), ...overruled]);
}
