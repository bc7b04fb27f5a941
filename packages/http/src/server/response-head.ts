import type { OutgoingHttpHeader, OutgoingHttpHeaders } from 'node:http';
import { Header } from '../headers/header.js';
import type { HeaderList } from '../headers/header-list.js';
import { connectionOptions, withoutHopByHop } from '../headers/hop-by-hop.js';
import { state } from '../messages/http-message.js';
import { hasNoContent, type Response } from '../messages/response.js';
import { type Data, toBytes } from '../streams/bytes.js';
import type { Outgoing } from './node-types.js';

/** What middleware had set before a response was put on top. */
export interface EarlierHead {
  readonly status: number;
  readonly reason: string;
  readonly headers: OutgoingHttpHeaders;
}

const ABOUT_THE_BODY =
  /^(?:content-(?:digest|disposition|encoding|language|length|location|range|type)|etag|expires|last-modified|trailer|transfer-encoding)$/;

const valuesOf = (header: OutgoingHttpHeader): string[] => [header].flat().map(String);

/** Each name once. `*` stands alone (RFC 9110 section 12.5.5). */
function joinVary(values: readonly string[]): string {
  const names = new Map<string, string>();
  for (const name of Header.splitList(values))
    if (!names.has(name.toLowerCase())) names.set(name.toLowerCase(), name);
  return names.has('*') ? '*' : [...names.values()].join(', ');
}

function setField(outgoing: Outgoing, name: string, values: readonly string[]): void {
  const key = name.toLowerCase();
  // These two add to what middleware has set.
  if (key === 'set-cookie' || key === 'vary') {
    const all = [...valuesOf(outgoing.getHeader(name) ?? []), ...values];
    outgoing.setHeader(name, key === 'vary' ? joinVary(all) : all);
  } else {
    // For many names Node's HTTP/2 takes one value only.
    outgoing.setHeader(name, 'stream' in outgoing || values.length === 1 ? values.join(', ') : values);
  }
}

/** Node runs an HTTP/1 connection, but a response may ask to close it or to upgrade it (RFC 9110 section 7.8). */
function setConnection(outgoing: Outgoing, status: number, headers: HeaderList): void {
  const options: string[] = connectionOptions(headers).filter((option) => option === 'close');
  if ((status === 101 || status === 426) && headers.has('upgrade')) {
    setField(outgoing, 'Upgrade', headers.get('upgrade'));
    options.push('upgrade');
  }
  if (options.length > 0) outgoing.setHeader('Connection', options.join(', '));
}

/** Once Node's HTTP/1 knows the length, it decodes `Content-Disposition` as UTF-8, which can even make a line feed. */
function needsLengthLast(outgoing: Outgoing): boolean {
  return !('stream' in outgoing) && outgoing.hasHeader('content-disposition');
}

/** Sets the status and the headers for a body of `size`, and gives the length that they promise. */
export function setHead(outgoing: Outgoing, response: Response, size: number | null): number | null {
  const { status, reason, headers: given } = response[state];
  const headers = withoutHopByHop(given);
  outgoing.statusCode = status;
  if (!('stream' in outgoing)) {
    outgoing.statusMessage = reason;
    if (headers !== given) setConnection(outgoing, status, given);
  }
  for (const [name, values] of headers) setField(outgoing, name, values);
  const length = headers.has('content-length')
    ? Number(headers.get('content-length').join())
    : setLength(outgoing, status, size);
  if (needsLengthLast(outgoing)) {
    const value = outgoing.getHeader('content-length');
    if (value !== undefined) {
      outgoing.removeHeader('content-length');
      outgoing.setHeader('Content-Length', value);
    }
  }
  return length;
}

/** Ends the response. Given the last chunk before it has written the head, Node would learn a length from it. */
export function end(outgoing: Outgoing, last: Data): void {
  if (!outgoing.headersSent && needsLengthLast(outgoing)) outgoing.writeHead(outgoing.statusCode);
  // Node joins a string to the head and encodes both alike, so only ASCII text can take that shorter way.
  if (typeof last === 'string' && last.length === Buffer.byteLength(last)) outgoing.end(last, 'latin1');
  else outgoing.end(toBytes(last));
}

function setLength(outgoing: Outgoing, status: number, size: number | null): number | null {
  // RFC 9110 section 8.6: the length for HEAD is that of GET, of which a body that was left out says nothing.
  const isLeftOut = size === 0 && outgoing.req.method === 'HEAD';
  const length = status === 205 ? 0 : hasNoContent(status) || isLeftOut ? null : size;
  if (length !== null) outgoing.setHeader('Content-Length', length);
  else if (outgoing.hasHeader('content-length')) outgoing.removeHeader('content-length');
  return length;
}

export function saveHead(outgoing: Outgoing): EarlierHead {
  const reason = 'stream' in outgoing ? '' : outgoing.statusMessage;
  return { status: outgoing.statusCode, reason, headers: outgoing.getHeaders() };
}

/** Takes back a head that was set but not sent, so that an error can be sent in its place. */
export function restoreHead(outgoing: Outgoing, { status, reason, headers }: EarlierHead): void {
  outgoing.statusCode = status;
  if (!('stream' in outgoing)) outgoing.statusMessage = reason;
  for (const name of outgoing.getHeaderNames()) {
    const earlier = headers[name];
    if (earlier === undefined) outgoing.removeHeader(name);
    else if (earlier !== outgoing.getHeader(name)) outgoing.setHeader(name, earlier);
  }
}

/** Removes what middleware has said of the body that an error replaces. CORS and security headers stay. */
export function forgetBody(outgoing: Outgoing): void {
  for (const name of outgoing.getHeaderNames()) {
    const allowsCaching =
      name === 'cache-control' && !/no-store|no-cache/i.test(String(outgoing.getHeader(name)));
    if (allowsCaching || ABOUT_THE_BODY.test(name)) outgoing.removeHeader(name);
  }
}
