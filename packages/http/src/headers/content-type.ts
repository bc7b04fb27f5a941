import { decodeCharset } from '@urikit/uri/internal';
import { Header } from './header.js';

/** `Text/HTML; charset=utf-8` gives `text/html`. */
export function mediaTypeOf(contentType: string): string {
  return contentType.replace(/;.*/s, '').trim().toLowerCase();
}

export function charsetOf(contentType: string): string | undefined {
  // A shortcut: most types have no parameter, or just this one.
  if (/^[^;]*(?:; ?charset=utf-8)?$/i.test(contentType)) return undefined;
  const [parameters = {}] = Header.parse(contentType);
  return Object.entries(parameters).find(([name]) => name.toLowerCase() === 'charset')?.[1];
}

/** The charset that a byte-order mark at the start of `bytes` shows. */
export function markedCharset([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  return first === 0xfe && second === 0xff ? 'utf-16be' : undefined;
}

function decodeIn(bytes: Uint8Array, charset: string | undefined): string {
  try {
    if (charset !== undefined) return decodeCharset(bytes, charset);
  } catch {
    // A name that nobody knows says nothing about the bytes.
  }
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength).toString();
}

/** A body as text, as browsers read it: by its byte-order mark, which is dropped, else by its type, else as UTF-8. */
export function decodeBody(bytes: Uint8Array, contentType: string): string {
  const marked = markedCharset(bytes);
  return marked === undefined ? decodeIn(bytes, charsetOf(contentType)) : decodeIn(bytes, marked).slice(1);
}
