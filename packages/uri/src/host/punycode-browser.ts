import punycode from 'punycode/punycode.js';

/** Decodes the Punycode of each A-label, and checks nothing. Throws if there is no such decoding. */
export function decodeLabels(domain: string): string {
  return punycode.toUnicode(domain);
}
