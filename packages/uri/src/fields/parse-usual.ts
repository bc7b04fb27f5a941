// A shortcut in front of the general parser, for URIs whose host is an ASCII name and for references within a site.
// It mostly asks where a pattern ends, since a match's array and groups cost more than the matching does.
import { foldHost } from '../host/host.js';
import { MAX_HOST_LENGTH } from '../limits.js';
import { defaultPort } from '../syntax/scheme-table.js';
import { encodedRun, PATH, QUERY, SCHEME, SUB_DELIMS, USER_INFO } from '../syntax/characters.js';
import { matchEnd } from '../syntax/match-end.js';
import { cut } from '../syntax/split.js';
import { checkPort } from '../syntax/scheme-and-port.js';
import type { Fields } from './fields.js';
import { ASCII, type Repertoire } from './repertoire.js';

// With the sub-delimiters the class is large enough for V8 to look it up in a table, which beats comparing.
const PLAIN_SITE = new RegExp(`https?://[a-z\\d._~${SUB_DELIMS}-]+(?=(?::\\d*)?(?![^/?#]))`, 'y');
const ANY_SITE = new RegExp(`^(${SCHEME})://(?:([${USER_INFO}]*)@)?([\\w.-]+)(?=(?::\\d*)?(?![^/?#]))`);
const CLEAN_PATH = new RegExp(encodedRun(PATH), 'y');
const CLEAN_LOCAL_PATH = new RegExp(`(?!//)(?=[\\w.~-]*(?![^/?#]))${encodedRun(PATH)}`, 'y');
const CLEAN_QUERY = new RegExp(encodedRun(QUERY), 'y');
const ESCAPE_OR_SURROGATE = /[%\ud800-\udfff]/;

const isDigit = (code: number): boolean => code >= 0x30 && code <= 0x39;

export function parseUsual(text: string, repertoire: Repertoire): Fields | undefined {
  // Text this short is within every limit.
  if (text.length > MAX_HOST_LENGTH) return undefined;
  const fields: Fields = {
    scheme: undefined,
    userInfo: undefined,
    host: undefined,
    port: undefined,
    path: '',
    query: undefined,
    fragment: undefined,
  };
  let start = text[0] === 'h' ? readPlainSite(text, fields) : 0;
  let end = start === 0 ? matchEnd(CLEAN_LOCAL_PATH, text, 0) : -1;
  if (end < 0) {
    start ||= readAnySite(text, fields);
    if (start === 0) return undefined;
    if (start < text.length && text[start] === ':') start = readPort(text, start + 1, fields);
    end = matchEnd(CLEAN_PATH, text, start);
  }
  fields.path = text.slice(start, end);
  if (end < text.length) readRest(text, end, fields, repertoire);
  return fields;
}

// Each of these two sets the fields up to the host, and gives where that ends; 0 if the text is not of its kind.

function readPlainSite(text: string, fields: Fields): number {
  const end = matchEnd(PLAIN_SITE, text, 0);
  if (end < 0) return 0;
  const isSecure = text[4] === 's';
  fields.scheme = isSecure ? 'https' : 'http';
  fields.host = text.slice(isSecure ? 8 : 7, end);
  return end;
}

function readAnySite(text: string, fields: Fields): number {
  const site = ANY_SITE.exec(text);
  if (site === null) return 0;
  fields.scheme = site[1]?.toLowerCase();
  fields.userInfo = site[2];
  fields.host = foldHost(site[3] ?? '', fields.scheme);
  return site[0].length;
}

function readPort(text: string, start: number, fields: Fields): number {
  let port = 0;
  let end = start;
  for (; end < text.length && isDigit(text.charCodeAt(end)); end++)
    port = 10 * port + text.charCodeAt(end) - 0x30;
  if (end > start && port !== defaultPort(fields.scheme ?? '')) fields.port = checkPort(port);
  return end;
}

/** Reads on from `start`, where the path ends or first needs repair. */
export function readRest(text: string, start: number, fields: Fields, repertoire: Repertoire): void {
  const mark = text[start];
  if ((mark === '?' || mark === '#') && matchEnd(CLEAN_QUERY, text, start + 1) === text.length) {
    if (mark === '?') fields.query = text.slice(start + 1);
    else fields.fragment = text.slice(start + 1);
    return;
  }
  const [beforeHash, fragment] = cut(text.slice(start).trimEnd(), '#');
  // `encodeURI` escapes just what a `Uri` does, and one call of it is quicker than a call for each run.
  const isForPlatform = repertoire === ASCII && !ESCAPE_OR_SURROGATE.test(beforeHash);
  const [path, query] = cut(isForPlatform ? encodeURI(beforeHash) : beforeHash, '?');
  fields.path += isForPlatform ? path : repertoire.path(path);
  fields.query = isForPlatform ? query : query && repertoire.query(query);
  fields.fragment = fragment && repertoire.fragment(fragment);
}
