import libraries from '../libraries.cjs';

/** UTS #46 ToASCII with the settings of the URL Standard's "domain to ASCII". Null for an invalid name. */
export function domainToAscii(domain: string): string | null {
  return libraries.tr46().toASCII(domain, { checkBidi: true, checkJoiners: true });
}

/** Decodes the Punycode of each A-label, and checks nothing. Throws if there is no such decoding. */
export function decodeLabels(domain: string): string {
  return libraries.punycode().toUnicode(domain);
}
