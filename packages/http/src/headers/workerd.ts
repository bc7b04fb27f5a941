// workerd's header values are text, which it reads and writes as UTF-8. Ours have a character for each byte.
import { isUtf8 } from 'node:buffer';
import type { HeadersInput } from './header-list.js';

export function isWorkerd(): boolean {
  return (globalThis as { navigator?: { userAgent?: string } }).navigator?.userAgent === 'Cloudflare-Workers';
}

export function headersOfFetch(headers: Headers): HeadersInput {
  if (!isWorkerd()) return headers;
  return [...headers].map(([name, text]) => [name, Buffer.from(text).toString('latin1')] as const);
}

/** The text that workerd writes as these bytes. There is none for bytes that are not UTF-8, so those stay. */
export function textOfBytes(value: string): string {
  const bytes = Buffer.from(value, 'latin1');
  return isUtf8(bytes) ? bytes.toString() : value;
}
