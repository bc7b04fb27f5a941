import { InvalidUriError } from '../errors.js';
import { checkUriLength } from '../limits.js';
import { splitAuthority, splitText } from '../syntax/split.js';
import { checkPort, checkScheme } from '../syntax/scheme-and-port.js';
import type { Fields } from './fields.js';
import { applyCrossPartRules } from './cross-part-rules.js';
import { parseUsual } from './parse-usual.js';
import type { Repertoire } from './repertoire.js';

export function parse(text: string, repertoire: Repertoire): Fields {
  return parseUsual(text, repertoire) ?? parseAndRepair(text, repertoire);
}

export function parseAndRepair(text: string, repertoire: Repertoire): Fields {
  const trimmed = text.trim();
  checkUriLength(trimmed.length);
  const { scheme, authority, path, query, fragment } = splitText(trimmed);
  const fields: Fields = {
    scheme: scheme && checkScheme(scheme),
    userInfo: undefined,
    host: undefined,
    port: undefined,
    path: repertoire.path(path),
    query: query && repertoire.query(query),
    fragment: fragment && repertoire.fragment(fragment),
  };
  if (authority !== undefined) parseAuthority(fields, authority, repertoire);
  return applyCrossPartRules(fields, repertoire);
}

/** Browsers end the authority at a backslash, so any repair would name a host other than theirs. */
export function checkAuthority(authority: string): string {
  if (!authority.includes('\\')) return authority;
  throw new InvalidUriError('invalid-authority', 'The authority cannot contain a backslash');
}

/** Sets the userinfo, host and port of `fields`. */
export function parseAuthority(fields: Fields, authority: string, repertoire: Repertoire): void {
  const { userInfo, host, port } = splitAuthority(checkAuthority(authority));
  fields.userInfo = userInfo && repertoire.userInfo(userInfo);
  fields.host = repertoire.host(host);
  fields.port = port ? checkPort(port) : undefined;
}
