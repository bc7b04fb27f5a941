import { InvalidUriError, type Uri } from '@urikit/uri';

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
