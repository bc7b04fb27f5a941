// In a file of its own, so that a bundle without `Iri` can drop the library.
export { decodeLabels } from './punycode-browser.js';

// What `URL` would take for a delimiter or an escape, or would drop.
const NOT_PART_OF_A_NAME = /[\0- #%/:?@\\]/;
// Keeps `URL` from reading a name that ends in digits as an IPv4 address.
const LAST_LABEL = '.a';

/** UTS #46 ToASCII by way of the platform's `URL`, which spares a browser the mapping tables. */
export function domainToAscii(domain: string): string | null {
  if (NOT_PART_OF_A_NAME.test(domain)) return null;
  // Chromium refuses `<` and `>` before a combining U+0338 can make `≮` and `≯` of them.
  const name = /[<>]/.test(domain) ? domain.normalize() : domain;
  try {
    return new URL(`http://${name}${LAST_LABEL}`).hostname.slice(0, -LAST_LABEL.length);
  } catch {
    return null;
  }
}
