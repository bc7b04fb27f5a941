import { InvalidArgumentError, percentDecode, QueryError, type QueryObject, type Uri } from '@urikit/uri';
import { checkRecord } from '@urikit/uri/internal';
import { RequestError } from '../errors.js';
import { type HeaderList, trimSpace } from '../headers/header-list.js';
import type { ServerSettings } from './server-settings.js';

export function parseQueryParams(uri: Uri, { query }: ServerSettings): QueryObject {
  try {
    return uri.query === undefined ? {} : uri.getQueryParams(query).toObject();
  } catch (error) {
    throw error instanceof QueryError ? new RequestError('invalid-target', error.message) : error;
  }
}

export function copyQuery(query: QueryObject): QueryObject {
  const record = checkRecord('The query parameters', query);
  try {
    return structuredClone(record);
  } catch {
    throw new InvalidArgumentError('The query parameters must be plain data');
  }
}

/** HTTP/2 sends each cookie on a line of its own, and a comma must not join those (RFC 9113 section 8.2.3). */
export function withCookiesJoined(headers: HeaderList): HeaderList {
  const lines = headers.get('cookie');
  return lines.length > 1 ? headers.with('cookie', lines.join('; ')) : headers;
}

/** Of two cookies with one name the first counts: browsers send the one with the longer path first (RFC 6265). */
export function parseCookies(lines: readonly string[]): Record<string, string> {
  if (lines.length === 0) return {};
  const cookies = new Map<string, string>();
  for (const pair of lines.flatMap((line) => line.split(';'))) {
    const equals = pair.indexOf('=');
    const name = trimSpace(pair.slice(0, equals));
    if (equals > 0 && !cookies.has(name))
      cookies.set(name, percentDecode(trimSpace(pair.slice(equals + 1)).replace(/^"(.*)"$/, '$1')));
  }
  return Object.fromEntries(cookies);
}
