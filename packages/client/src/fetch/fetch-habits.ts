// Where the `fetch` of one runtime differs from the others, and what makes up for it.
import { isUtf8 } from 'node:buffer';
import { isDecodedByFetch } from '@urikit/http/internal';
import { ACCEPTED_CODINGS } from '../request/defaults.js';

const CONDITIONS = ['If-Match', 'If-Modified-Since', 'If-None-Match', 'If-Range', 'If-Unmodified-Since'];

/** How to deal with one `fetch`. */
export interface Habits {
  /** Changes the headers of a request as this `fetch` needs them, and gives the settings to add. */
  prepare(headers: Headers): object;
  /** Whether it undid this `Content-Encoding`, in the answer to a request with these headers. */
  decodes(contentEncoding: string, sent: Headers): boolean;
  /** A response's header value, with one character for each byte. */
  readonly received?: (value: string) => string;
}

/** For a `fetch` that takes half a compressed body for the whole, and cannot be told to leave decoding to us. */
function askForNoCompression(headers: Headers): void {
  if (headers.get('Accept-Encoding') === ACCEPTED_CODINGS) headers.set('Accept-Encoding', 'identity');
}

const NODE: Habits = {
  prepare(headers) {
    askForNoCompression(headers);
    // In the default mode it adds `Cache-Control: no-cache` to a condition, and servers then send no 304.
    return CONDITIONS.some((name) => headers.has(name)) ? { cache: 'no-cache' } : {};
  },
  decodes: (contentEncoding) => isDecodedByFetch(contentEncoding),
};

const BUN: Habits = { prepare: () => ({ decompress: false }), decodes: () => false };

/** A mock or a wrapper may not pass `decompress` on. */
const WRAPPED_BUN: Habits = {
  ...NODE,
  prepare(headers) {
    askForNoCompression(headers);
    return {};
  },
};

const DENO: Habits = {
  prepare: () => ({}),
  decodes: (contentEncoding, sent) =>
    !sent.has('Range') && sent.get('Accept-Encoding') !== 'identity' && isDecodedByFetch(contentEncoding),
};

/** Its header values are text, which it writes and reads as UTF-8. */
const WORKERD: Habits = {
  prepare(headers) {
    for (const [name, value] of [...headers]) {
      const bytes = Buffer.from(value, 'latin1');
      if (isUtf8(bytes)) headers.set(name, bytes.toString());
    }
    return {};
  },
  decodes: (contentEncoding) => contentEncoding === 'gzip' || contentEncoding === 'br',
  received: (value) => Buffer.from(value).toString('latin1'),
};

export function isWorkerd(): boolean {
  return (globalThis as { navigator?: { userAgent?: string } }).navigator?.userAgent === 'Cloudflare-Workers';
}

export function habitsOf(fetch: object): Habits {
  // Only Bun's own function has `preconnect`.
  if ('bun' in process.versions)
    return fetch === globalThis.fetch && 'preconnect' in fetch ? BUN : WRAPPED_BUN;
  if ('deno' in process.versions) return DENO;
  return isWorkerd() ? WORKERD : NODE;
}
