// A shortcut in front of parsing and `resolveFields`, for a link within a site. Its patterns take only a path that needs
// no repair and has no dot segments to work out, so the two paths need only be joined.
import { MAX_HOST_LENGTH } from '../limits.js';
import { hasDotSegments } from '../path/dot-segments.js';
import { HEX_PAIR, PATH, REG_NAME, SUB_DELIMS } from '../syntax/characters.js';
import { matchEnd } from '../syntax/match-end.js';
import { composedLength } from './compose.js';
import type { Fields } from './fields.js';
import { readRest } from './parse-usual.js';
import { parse } from './parse.js';
import { ASCII } from './repertoire.js';

const SLASH = 0x2f;
const DOT = 0x2e;
const COLON = 0x3a;
const QUESTION_MARK = 0x3f;
const HASH = 0x23;

/** Escapes and `allowed` characters, up to a dot that starts a segment. */
function plainRun(allowed: string): string {
  const others = `[${allowed.replace('.', '')}]*`;
  return `${others}(?:(?:(?<=[^/])\\.|%${HEX_PAIR})${others})*`;
}

const SITE = new RegExp(`https?://[a-z\\d._~${SUB_DELIMS}-]+(?![^/?#])`, 'y');
const PLAIN_PATH = `${plainRun(PATH)}(?![^?#])`;
const BASE_PATH = new RegExp(PLAIN_PATH, 'y');
// It may start with `./` and `../`. A colon in the segment after them could end a scheme.
const REFERENCE = new RegExp(`(?!//)(?:\\.\\.?/)*${plainRun(REG_NAME)}(?![^/?#])${PLAIN_PATH}`, 'y');

const isRooted = (path: string): boolean => path !== '' && path.charCodeAt(0) === SLASH;

/** Where the last slash between `start` and `end` is, or else `start`. `lastIndexOf` costs more on short text. */
function slashBefore(text: string, start: number, end: number): number {
  while (end > start && text.charCodeAt(--end) !== SLASH);
  return end;
}

/** Where `path` leads from the base's path, which is read in place: `base.slice(start, end)`. */
function targetPath(base: string, start: number, end: number, path: string): string {
  if (path === '') return base.slice(start, end);
  if (isRooted(path)) return path;
  let slash = slashBefore(base, start, end);
  let rest = 0;
  // The pattern lets only `./` and `../` start with a dot.
  while (rest < path.length && path.charCodeAt(rest) === DOT) {
    const climbs = path.charCodeAt(rest + 1) === DOT;
    if (climbs) slash = slashBefore(base, start, slash);
    rest += climbs ? 3 : 2;
  }
  return (start === end ? '/' : base.slice(start, slash + 1)) + path.slice(rest);
}

// Each of these two gives the base with the target's path, or nothing if the base is not of the usual kind.

function fromFields(base: Fields, path: string): Fields | undefined {
  if (base.host === undefined || hasDotSegments(base.path) || composedLength(base) > MAX_HOST_LENGTH)
    return undefined;
  base.path = targetPath(base.path, 0, base.path.length, path);
  return base;
}

function fromText(base: string, path: string): Fields | undefined {
  if (base.length > MAX_HOST_LENGTH) return undefined;
  const start = matchEnd(SITE, base, 0);
  // Only a site can be invalid, since the other parts are repaired. So what the target does not inherit is left unread.
  const end = start < 0 || isRooted(path) ? start : matchEnd(BASE_PATH, base, start);
  if (end < 0) return fromFields(parse(base, ASCII), path);
  const isSecure = base.charCodeAt(4) !== COLON;
  const fields: Fields = {
    scheme: isSecure ? 'https' : 'http',
    userInfo: undefined,
    host: base.slice(isSecure ? 8 : 7, start),
    port: undefined,
    path: targetPath(base, start, end, path),
    query: undefined,
    fragment: undefined,
  };
  if (path === '' && end < base.length && base.charCodeAt(end) === QUESTION_MARK)
    readRest(base, end, fields, ASCII);
  return fields;
}

/** The valid fields of the target, where the shortcut applies. A base that is given as fields becomes them. */
export function resolveUsual(base: string | Fields, reference: string): Fields | undefined {
  // Two texts this short are within every limit.
  if (reference.length > MAX_HOST_LENGTH) return undefined;
  const first = reference.charCodeAt(0);
  const end = first === QUESTION_MARK || first === HASH ? 0 : matchEnd(REFERENCE, reference, 0);
  if (end < 0) return undefined;
  const path = end === 0 ? '' : reference.slice(0, end);
  const target = typeof base === 'string' ? fromText(base, path) : fromFields(base, path);
  if (target === undefined) return undefined;
  const inherited = end === 0 ? target.query : undefined;
  target.query = target.fragment = undefined;
  if (end < reference.length) readRest(reference, end, target, ASCII);
  target.query ??= inherited;
  return target;
}
