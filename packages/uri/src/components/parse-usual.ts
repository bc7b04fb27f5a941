// A shortcut in front of the general parser, for http(s) URIs with an ASCII name and for references within a site.
// It mostly asks where a pattern ends, since a match's array and groups cost more than the matching does.
import { MAX_HOST_LENGTH } from '../limits.js';
import { encodedRun, PATH, USER_INFO } from '../syntax/characters.js';
import { matchEnd } from '../syntax/match-end.js';
import { checkPort, type Fields } from './components.js';
import type { Repertoire } from './repertoire.js';

const PLAIN_SITE = /https?:\/\/[a-z\d._-]+(?![^/?#])/y;
const WEB_SITE = new RegExp(`^https?://(?:([${USER_INFO}]*)@)??([\\w.-]+)(?::(\\d+))?(?![^/?#])`, 'i');
const LOCAL_START = /(?!\/\/)[\w.~-]*(?![^/?#])/y;
const CLEAN_PATH = new RegExp(encodedRun(PATH), 'y');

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
  if (start === 0 && matchEnd(LOCAL_START, text, 0) < 0) return undefined;
  const cleanEnd = matchEnd(CLEAN_PATH, text, start);
  fields.path = text.slice(start, cleanEnd);
  if (cleanEnd < text.length) readRest(text.slice(cleanEnd).trimEnd(), fields, repertoire);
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
    const port = site[3] === undefined ? undefined : checkPort(Number(site[3]));
    fields.userInfo = site[1];
    fields.host = site[2]?.toLowerCase();
    fields.port = port === (isSecure ? 443 : 80) ? undefined : port;
    end = site[0].length;
  }
  fields.scheme = isSecure ? 'https' : 'http';
  return end;
}

/** Reads what follows the clean start of the path. */
function readRest(rest: string, fields: Fields, repertoire: Repertoire): void {
  const hash = rest.indexOf('#');
  const queryEnd = hash < 0 ? rest.length : hash;
  const mark = rest.indexOf('?');
  const pathEnd = mark < 0 || mark > queryEnd ? queryEnd : mark;
  if (pathEnd > 0) fields.path += repertoire.path(rest.slice(0, pathEnd));
  if (pathEnd < queryEnd) fields.query = repertoire.query(rest.slice(pathEnd + 1, queryEnd));
  if (hash >= 0) fields.fragment = repertoire.fragment(rest.slice(hash + 1));
}
