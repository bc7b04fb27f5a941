// A shortcut in front of the general parser, for http(s) URIs with an ASCII name and for references within a site.
// It mostly asks where a pattern ends, since a match's array and groups cost more than the matching does.
import { MAX_HOST_LENGTH } from '../limits.js';
import { encodedRun, PATH, QUERY, SUB_DELIMS, USER_INFO } from '../syntax/characters.js';
import { matchEnd } from '../syntax/match-end.js';
import { cut } from '../syntax/split.js';
import { checkPort, type Fields } from './components.js';
import { ASCII, type Repertoire } from './repertoire.js';

// With the sub-delimiters the class is large enough for V8 to look it up in a table, which beats comparing.
const PLAIN_SITE = new RegExp(`https?://[a-z\\d._~${SUB_DELIMS}-]+(?=(?::\\d*)?(?![^/?#]))`, 'y');
const WEB_SITE = new RegExp(`^https?://(?:([${USER_INFO}]*)@)?([\\w.-]+)(?=(?::\\d*)?(?![^/?#]))`, 'i');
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
  const start = text[0] === 'h' || text[0] === 'H' ? readSite(text, fields) : 0;
  const end = matchEnd(start === 0 ? CLEAN_LOCAL_PATH : CLEAN_PATH, text, start);
  if (end < 0) return undefined;
  fields.path = text.slice(start, end);
  if (end < text.length) readRest(text, end, fields, repertoire);
  return fields;
}

/** Sets the scheme and the authority, and gives where they end; 0 if they are not of the usual kind. */
function readSite(text: string, fields: Fields): number {
  const isSecure = text[4] !== ':';
  let end = matchEnd(PLAIN_SITE, text, 0);
  if (end > 0) {
    fields.host = text.slice(isSecure ? 8 : 7, end);
  } else {
    const site = WEB_SITE.exec(text);
    if (site === null) return 0;
    fields.userInfo = site[1];
    fields.host = site[2]?.toLowerCase();
    end = site[0].length;
  }
  fields.scheme = isSecure ? 'https' : 'http';
  return end < text.length && text[end] === ':' ? readPort(text, end + 1, fields) : end;
}

function readPort(text: string, start: number, fields: Fields): number {
  let port = 0;
  let end = start;
  for (; end < text.length && isDigit(text.charCodeAt(end)); end++)
    port = 10 * port + text.charCodeAt(end) - 0x30;
  if (end > start && port !== (fields.scheme === 'https' ? 443 : 80)) fields.port = checkPort(port);
  return end;
}

/** Reads on from `start`, where the path ends or first needs repair. */
function readRest(text: string, start: number, fields: Fields, repertoire: Repertoire): void {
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
