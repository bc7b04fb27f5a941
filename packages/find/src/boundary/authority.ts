// Boundary rule 5: where the authority after `scheme://` ends. A host is matched whole or not at all.
import { matchEnd, MAX_HOST_LENGTH } from '@urikit/uri/internal';
import { LABEL, UNSPACED } from '../characters.js';

export const NO_LINK = -1;

// Narrower than the RFC's userinfo, so that a host and an address after it are not read as a login:
// `http://example.com,jo@example.org`, `http://example.com:80,jo@example.org`, `http://example.com&to=jo@example.org`.
const USER = `[\\w.~%!$+@-]{0,2048}|[\\w&=${LABEL}-]{1,256}`;
const USER_BEFORE_PASSWORD = `(?:(?![${UNSPACED}])[\\w.~%!$&'+=@${LABEL}-]){0,2048}|[${LABEL}]{1,64}`;
const NOT_A_PORT_IN_A_LIST = '(?!(?<=(?:\\.\\w{1,63}|localhost):)\\d\\d*[,;])';
const PASSWORD = `${NOT_A_PORT_IN_A_LIST}[\\w.~%!$&+=@:,;*^()${LABEL}-]{0,4096}`;
const USER_INFO = new RegExp(
  `(?:(?:${USER_BEFORE_PASSWORD}):${PASSWORD}|${USER})@(?=[\\w[%/${LABEL}])`,
  'uy',
);

const IP_LITERAL = /\[[\da-f:.]{2,45}\]/iy;
// Symbols are here for emoji domains. So is a defanged dot, which leaves the whole host to `decruft` or `toUri`.
const NAME_CHARACTER = `[\\w.${LABEL}\\p{So}\\xad\\u200b\\u2060-]|%[\\dA-Fa-f]{2}|\\[\\.\\]|\\(\\.\\)`;
// An ideographic full stop is a dot only in a name that has no ASCII in it so far.
const NAME = new RegExp(
  `(?:(?:(?![\\0-\\x7f])[${LABEL}]){1,63}。(?=\\p{L})){0,8}(?:${NAME_CHARACTER}){0,${MAX_HOST_LENGTH + 1}}`,
  'uy',
);

/** In the last label: where a symbol, or unspaced text after Latin, starts. */
const PROSE_IN_LAST_LABEL = new RegExp(`\\p{So}|(?<=[A-Za-z\\d])[${UNSPACED}]`, 'u');
/** Anywhere: an ellipsis, or prose after a suffix that is all but sure to end the host. */
const PROSE_IN_NAME = new RegExp(
  `\\.\\.(?![\\w-]+[./])|(?<=\\.(?:com|net|org|cn|jp))\\.?[\\p{So}${UNSPACED}]`,
  'u',
);
const DANGLING = '.-_\xad\u200b\u200c\u200d\u2060·・';
/** What follows a name that is only the start of a host: a placeholder, a wildcard, or the `://` of another link. */
const UNFINISHED =
  /(?<=[._-])(?:\{|\$[\w{(]|%[a-z(]|(?:<[\w-]{1,64}>|\[[\w-]{1,64}\]|\*)\.\w)|(?<=\/\w{1,63}\.)[<[*]|:\/\//y;
/** After a lone word this is a password that is a placeholder, not the end of a host. */
const NOT_A_PORT = /:[\w${<[*%]/y;
/** It may be empty before a path, as the drive makes it in `file://C:/Users`. */
const PORT = /:(?:\d\d*|(?=\/))/y;
const WORD_CHARACTER = /[A-Za-z]/y;

function nameEnd(text: string, start: number): number {
  const runEnd = matchEnd(NAME, text, start);
  if (runEnd - start > MAX_HOST_LENGTH) return NO_LINK;
  let name = text.slice(start, runEnd);
  // The character after the run tells an empty label from an ellipsis.
  const prose = text.slice(start, runEnd + 1).search(PROSE_IN_NAME);
  if (prose >= 0) name = name.slice(0, prose);

  const lastLabel = name.slice(0, withoutDangling(name)).lastIndexOf('.') + 1;
  const cut = name.slice(lastLabel).search(PROSE_IN_LAST_LABEL);
  if (cut >= 0) name = name.slice(0, lastLabel + cut);

  const end = start + name.length;
  if (/^[.-]|\.\./.test(name) || matchEnd(UNFINISHED, text, end) > 0) return NO_LINK;
  const goesOn = text[end] === '/' || matchEnd(PORT, text, end) > 0 || matchEnd(/[?#]\w/y, text, end) > 0;
  if (!goesOn && !name.includes('.') && matchEnd(NOT_A_PORT, text, end) > 0) return NO_LINK;
  return goesOn ? end : start + withoutDangling(name);
}

function withoutDangling(name: string): number {
  let length = name.length;
  while (length > 0 && DANGLING.includes(name.charAt(length - 1))) length--;
  return length;
}

export function generalAuthorityEnd(text: string, start: number): number {
  const hostStart = Math.max(start, matchEnd(USER_INFO, text, start));
  const hostEnd = text[hostStart] === '[' ? matchEnd(IP_LITERAL, text, hostStart) : nameEnd(text, hostStart);
  if (hostEnd === NO_LINK) return NO_LINK;
  // An empty host needs a path, as in `file:///etc`.
  if (hostEnd === hostStart) return matchEnd(/\/+[^\s/]/y, text, hostEnd) > 0 ? hostEnd : NO_LINK;
  const portEnd = matchEnd(PORT, text, hostEnd);
  if (portEnd < 0) return hostEnd;
  return matchEnd(WORD_CHARACTER, text, portEnd) > 0 ? NO_LINK : portEnd;
}

const PLAIN_HOST = /[a-z\d][a-z\d-]*(?:\.[a-z\d-][a-z\d-]*){0,30}(?:(?=\/)|(?<!-)(?=[\s>"]|\)[\s\]]))/y;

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
