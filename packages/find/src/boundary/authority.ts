// Where the authority after `scheme://` ends.
import { matchEnd, MAX_HOST_LENGTH } from '@urikit/uri/internal';
import { isLabel, isOneOf, isUnspaced, runEnd } from '../characters.js';
import { nameEnd, NO_LINK } from './host-name.js';

export { NO_LINK };

// Narrower than the RFC's userinfo, so that a host and an address after it are not read as a login:
// `http://example.com,jo@example.org`, `http://example.com:80,jo@example.org`, `http://example.com&to=jo@example.org`.
// In these patterns `é` stands for any letter beyond ASCII, and `中` for one of a script with no spaces.
const USER = "[\\w.~%!$'+@-]*|[\\wé中&=-]{1,256}";
const USER_BEFORE_PASSWORD = "[\\wé.~%!$&'+=@-]{0,2048}|[\\wé中]{1,64}";
// An apostrophe before punctuation closes a string: `'http://db:80','jo@example.org'`.
const PASSWORD =
  "(?!(?<=(?:\\.\\w{1,63}|localhost):)\\d\\d*[,;])(?:[\\wé中.~%!$&+=@:,;*^()-]|'(?![,;:.+)]))*";
const USER_INFO = new RegExp(`^(?:(?:${USER_BEFORE_PASSWORD}):${PASSWORD}|${USER})@(?=[\\wé中[%/])`);
const MAX_USER_INFO_LENGTH = 6144;

const IP_LITERAL = /\[[\da-f:.]{2,45}\]/iy;
/** It may be empty before a path, as the drive makes it in `file://C:/Users`. */
const PORT = /:(?:\d\d*|(?=\/))/y;
/** An empty host needs a path, as in `sqlite:///app.db`. A file's may be the root, and an app's link may have a query instead. */
const AFTER_NO_HOST = /\/\/*[^\s/]|(?<=file:\/\/)\/|(?<=(?<!https?|ftps?|wss?|file):\/\/)\/?[?#][\w%/]/iy;

const isInLogin = (text: string, index: number): boolean =>
  isLabel(text, index) || isOneOf("_.~%!$&'+=@:,;*^()-", text, index);

function userInfoEnd(text: string, start: number): number {
  const run = text.slice(start, runEnd(isInLogin, text, start, MAX_USER_INFO_LENGTH) + 1);
  if (!run.includes('@')) return start;
  const kinds = run.replace(/[^\0-\x7f]/g, (_, index: number) =>
    isUnspaced(run, index) ? '中' : isLabel(run, index) ? 'é' : ' ',
  );
  return start + (USER_INFO.exec(kinds)?.[0].length ?? 0);
}

export function generalAuthorityEnd(text: string, start: number): number {
  const hostStart = userInfoEnd(text, start);
  const hostEnd = text[hostStart] === '[' ? matchEnd(IP_LITERAL, text, hostStart) : nameEnd(text, hostStart);
  if (hostEnd === NO_LINK) return NO_LINK;
  if (hostEnd === hostStart) return matchEnd(AFTER_NO_HOST, text, hostEnd) > 0 ? hostEnd : NO_LINK;
  const portEnd = matchEnd(PORT, text, hostEnd);
  if (portEnd < 0) return hostEnd;
  return matchEnd(/[a-z]/iy, text, portEnd) > 0 ? NO_LINK : portEnd;
}

const PLAIN_HOST = /[a-z\d][a-z\d-]*(?:\.[a-z\d-][a-z\d-]*){0,30}(?:(?=\/)|(?<!-)(?=[\s>"]|\)[\s\]]|$))/y;

/** A shortcut for a plain lower-case name that a path, or the end of the link, follows. */
export function plainAuthorityEnd(text: string, start: number): number {
  const end = matchEnd(PLAIN_HOST, text, start);
  return end - start > MAX_HOST_LENGTH ? NO_LINK : end;
}

/** Where the authority that starts at `start` ends, or `NO_LINK`. */
export function authorityEnd(text: string, start: number): number {
  const end = plainAuthorityEnd(text, start);
  return end === NO_LINK ? generalAuthorityEnd(text, start) : end;
}
