import { InvalidUriError, type Uri } from '@urikit/uri';
import { escapeByte } from '@urikit/uri/internal';

export function isHttp({ scheme, host }: Uri): boolean {
  return (scheme === 'http' || scheme === 'https') && host !== undefined;
}

export function checkHttp(uri: Uri): Uri {
  if (isHttp(uri)) return uri;
  throw new InvalidUriError(
    'invalid-scheme',
    uri.isAbsolute()
      ? 'The URI must start with http:// or https://'
      : 'A relative URI needs the option baseUri',
  );
}

/** A header has one character for each byte. Servers do send raw UTF-8 in a URI, and it must go back as it came. */
export function escapeRawBytes(header: string): string {
  return header.replace(/[\x80-\xff]/g, (byte) => escapeByte(byte.charCodeAt(0)));
}
