import { decodeLabels, domainToAscii } from '#idna';

const INVISIBLE = /[\p{Cc}\p{Bidi_Control}]/u;

/** A host's A-labels in Unicode. The host stays as it is unless the result converts back to it. */
export function domainToUnicode(host: string): string {
  if (!host.includes('xn--')) return host;
  try {
    const name = decodeLabels(host);
    return !INVISIBLE.test(name) && domainToAscii(name) === host ? name : host;
  } catch {
    return host;
  }
}
