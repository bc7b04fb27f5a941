// Where an e-mail address starts. The wrong start would name another mailbox, so in doubt there is no address.
import { matchEnd } from '@urikit/uri/internal';
import { type CharacterTest, isOneOf, runStart } from '../../characters.js';
import { mayStart, wordStart } from './edges.js';
import { isAttached, isDetached } from './labels.js';

const MAX_LOCAL_PART = 256;

const inLocalPart: CharacterTest = (text, index) =>
  isDetached(text, index) || isOneOf("._%+'-&$~=", text, index);
const inAttachedLocalPart: CharacterTest = (text, index) => isAttached(text, index) || text[index] === '.';

/** A list's or a forwarder's address that holds another: `news-bounce-jo=example.org@`, `SRS0=hash=…@`. */
const HOLDS_ADDRESS =
  /^(?:SRS\d|(?:ms)?prvs|btv\d)[=+-]|(?:bounce|return|\+)[^=&]*=[^&]*$|^[^=]*-[^=]*=[^&]*\.(?:com|org|net)$/i;
/** The password of a URI whose scheme is unknown, or the tail of a local part with a rare sign or a mask in it: `ma***n@`. */
const NO_START = /(?<=:\/\/[^\s/]{0,64}:|\w(?:[!#*^?]{1,32}|[•●]{2,32}))/y;
/** `git@example.com:team/repo.git` is a remote path. */
const REMOTE_PATH = /:(?:[/~]|[A-Za-z][\w.-]{0,64}(?:\/|\.git))/y;
/** A mailing list on sourcehut: `~jo/tools@`. */
const OWNER = /(?<=(?<![\w/])(~[\w.-]{1,64}\/))/y;

/** How much of `local` comes before the address: the `to=` of a log or a query, or a sentence and its ellipsis. */
function prefixLength(local: string, isEnclosed: boolean): number {
  const afterKey = isEnclosed || HOLDS_ADDRESS.test(local) ? 0 : local.lastIndexOf('=') + 1;
  return Math.max(afterKey, local.includes('...') ? local.lastIndexOf('...') + 3 : 0);
}

/** Where the address starts whose `@` is at `at` and which ends at `end`; -1 if there is none. */
export function addressStart(text: string, at: number, end: number): number {
  const run = runStart(
    isAttached(text, at - 1) ? inAttachedLocalPart : inLocalPart,
    text,
    at,
    MAX_LOCAL_PART,
  );
  // A mailbox may start with `_`, but a second one after the address makes the two Markdown's emphasis.
  const word = text[run] === '_' && text[end] !== '_' ? run : wordStart(text, run);
  const prefix = prefixLength(text.slice(word, at), text[word - 1] === '<' && text[end] === '>');
  let start = word + prefix;
  // Quotes and signs before the first letter are the text's.
  while (isOneOf("%+'-&$~", text, start)) start++;
  if (/^$|^\.|\.\.|\.$/.test(text.slice(start, at)) || matchEnd(REMOTE_PATH, text, end) > 0) return -1;
  if (prefix > 0) return start;
  OWNER.lastIndex = run;
  const owner = OWNER.exec(text)?.[1];
  if (owner !== undefined) return run - owner.length;
  return mayStart(text, run, word, '/\\@') && matchEnd(NO_START, text, run) < 0 ? start : -1;
}
