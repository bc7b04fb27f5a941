/** The seven parts of a reference. An absent one is `undefined`, an empty one `''`. */
export interface Fields {
  scheme: string | undefined;
  userInfo: string | undefined;
  host: string | undefined;
  port: number | undefined;
  path: string;
  query: string | undefined;
  fragment: string | undefined;
}

/** Fields that are known to be valid together. The class is not public, so users cannot forge one. */
export class ValidFields {
  constructor(readonly fields: Fields) {}
}

export function copyFields({ scheme, userInfo, host, port, path, query, fragment }: Fields): Fields {
  return { scheme, userInfo, host, port, path, query, fragment };
}

export function sameAuthority(a: Fields, b: Fields): boolean {
  return a.host === b.host && a.port === b.port && a.userInfo === b.userInfo;
}

export function sameFields(a: Fields, b: Fields): boolean {
  return (
    a.path === b.path &&
    a.query === b.query &&
    a.fragment === b.fragment &&
    a.scheme === b.scheme &&
    sameAuthority(a, b)
  );
}
