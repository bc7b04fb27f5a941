import { domainToAscii } from '#idna';
// The bare name `punycode` would get Node's deprecated built-in.
import punycode from 'punycode/punycode.js';

const INVISIBLE = /[\p{Cc}\p{Bidi_Control}]/u;

/** A host's A-labels in Unicode. The host stays as it is unless the result converts back to it. */
export function domainToUnicode(host: string): string {
  if (!host.includes('xn--')) return host;
  try {
    const name = punycode.toUnicode(host);
    return !INVISIBLE.test(name) && domainToAscii(name) === host ? name : host;
  } catch {
    return host;
  }
}
