// Where the `fetch` of one runtime differs from the others, and what makes up for it.
import { isDecodedByFetch, isWorkerd, textOfBytes } from '@urikit/http/internal';
import { ACCEPTED_CODINGS } from '../request/defaults.js';

const CONDITIONS = ['If-Match', 'If-Modified-Since', 'If-None-Match', 'If-Range', 'If-Unmodified-Since'];

/** How to deal with one `fetch`. */
export interface Habits {
  /** Changes the headers of a request as this `fetch` needs them, and gives the settings to add. */
  prepare(headers: Headers): object;
  /** Whether it undid this `Content-Encoding`, in the answer to a request with these headers. */
  decodes(contentEncoding: string, sent: Headers): boolean;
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

const WORKERD: Habits = {
  prepare(headers) {
    for (const [name, value] of [...headers]) headers.set(name, textOfBytes(value));
    return {};
  },
  decodes: (contentEncoding) => isDecodedByFetch(contentEncoding),
};

export function habitsOf(fetch: object): Habits {
  // Only Bun's own function has `preconnect`.
  if ('bun' in process.versions)
    return fetch === globalThis.fetch && 'preconnect' in fetch ? BUN : WRAPPED_BUN;
  if ('deno' in process.versions) return DENO;
  return isWorkerd() ? WORKERD : NODE;
}
