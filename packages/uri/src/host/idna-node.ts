import tr46 from 'tr46';

/** UTS #46 ToASCII with the settings of the URL Standard's "domain to ASCII". Null for an invalid name. */
export function domainToAscii(domain: string): string | null {
  return tr46.toASCII(domain, { checkBidi: true, checkJoiners: true });
}
