import { InvalidUriError } from '../errors.js';
import { checkUriLength, MAX_HOST_LENGTH } from '../limits.js';
import { encodedRun, PATH, QUERY, REG_NAME, SUB_DELIMS } from '../syntax/characters.js';
import { splitAuthority, splitUri } from '../syntax/split.js';
import { checkPort, checkScheme, type Fields, settle } from './components.js';
import type { Repertoire } from './repertoire.js';

export function parse(text: string, repertoire: Repertoire): Fields {
  return parseClean(text) ?? parseAndRepair(text, repertoire);
}

const CLEAN_END = `(?:\\?(${encodedRun(QUERY)}))?(?:#(${encodedRun(QUERY)}))?$`;
const CLEAN_WEB_URI = new RegExp(`^https?://([a-z\\d._~${SUB_DELIMS}-]+)(/${encodedRun(PATH)})?${CLEAN_END}`);
const CLEAN_LOCAL_REFERENCE = new RegExp(`^(?!//)(${encodedRun(`${REG_NAME}@/`)})${CLEAN_END}`);

/**
 * A shortcut for the two common cases, when nothing in them needs repair: an http(s) URI with a plain host, and
 * a reference with neither scheme nor host.
 */
export function parseClean(text: string): Fields | undefined {
  // Text this short is within every limit.
  if (text.length > MAX_HOST_LENGTH) return undefined;
  const web = text[0] === 'h' ? CLEAN_WEB_URI.exec(text) : null;
  if (web !== null) return cleanFields(text[4] === 's' ? 'https' : 'http', web[1], web[2], web[3], web[4]);
  const local = CLEAN_LOCAL_REFERENCE.exec(text);
  return local === null ? undefined : cleanFields(undefined, undefined, local[1], local[2], local[3]);
}

function cleanFields(scheme?: string, host?: string, path = '', query?: string, fragment?: string): Fields {
  return { scheme, userInfo: undefined, host, port: undefined, path, query, fragment };
}

export function parseAndRepair(text: string, repertoire: Repertoire): Fields {
  const trimmed = text.trim();
  checkUriLength(trimmed.length);
  const { scheme, authority, path, query, fragment } = splitUri(trimmed);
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
  return settle(fields, repertoire);
}

/** Sets the userinfo, host and port of `fields`. */
export function parseAuthority(fields: Fields, authority: string, repertoire: Repertoire): void {
  // Browsers end the authority at a backslash, so any repair would name a host other than theirs.
  if (authority.includes('\\')) {
    throw new InvalidUriError('invalid-authority', 'The authority cannot contain a backslash');
  }
  const { userInfo, host, port } = splitAuthority(authority);
  fields.userInfo = userInfo && repertoire.userInfo(userInfo);
  fields.host = repertoire.host(host);
  fields.port = port ? checkPort(port) : undefined;
}
