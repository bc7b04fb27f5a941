// The schemes without `//` whose next characters can be checked, which tells `tel:+1-555-0100`
// from `tel:later`.
import { matchEnd } from '@urikit/uri/internal';
import { isLabel, isOneOf, isSpacedLabel, isUnspaced, runEnd } from '../characters.js';

/** Gives where something that starts at `index` ends, or -1 if it is not there. */
type Reader = (text: string, index: number) => number;

interface Shape {
  /** What must follow the colon. */
  readonly read: Reader;
  /** The characters with which the link may go on after that; any, if absent. */
  readonly continuesWith?: string;
}

const matching =
  (pattern: RegExp): Reader =>
  (text, index) =>
    matchEnd(pattern, text, index);

const either =
  (first: Reader, second: Reader): Reader =>
  (text, index) => {
    const end = first(text, index);
    return end < 0 ? second(text, index) : end;
  };

/** A label keeps to one kind of script, so a Latin domain ends where unspaced text starts. */
function labelEnd(text: string, start: number): number {
  if (isUnspaced(text, start)) return runEnd(isUnspaced, text, start, 63);
  let end = runEnd((_, index) => isSpacedLabel(text, index) || text[index] === '-', text, start, 63);
  while (end > start && text[end - 1] === '-') end--;
  return end;
}

function domainEnd(text: string, start: number): number {
  let end = labelEnd(text, start);
  for (let dots = 0; dots < 30 && end > start && text[end] === '.' && isLabel(text, end + 1); dots++)
    end = labelEnd(text, end + 1);
  // An underscore, or a label that is too long, means that the domain goes on.
  const goesOn = isSpacedLabel(text, isOneOf('._', text, end) ? end + 1 : end);
  return end === start || goesOn ? -1 : end;
}

const dottedDomainEnd: Reader = (text, start) => {
  const end = domainEnd(text, start);
  return text.slice(start, Math.max(end, start)).includes('.') ? end : -1;
};

/** Makes a reader of `local@domain`, where the local part may hold `signs` too. */
function address(signs: string): Reader {
  return (text, start) => {
    const at = runEnd((_, index) => isLabel(text, index) || isOneOf(signs, text, index), text, start, 256);
    if (text[at] !== '@' || /^$|^[.:;]|\.\.|\.$/.test(text.slice(start, at))) return -1;
    return either(domainEnd, matching(/\[[\w:.]{2,50}\]/y))(text, at + 1);
  };
}

const mailboxEnd = address("._%+'=$~!&-");

function mailboxesEnd(text: string, start: number): number {
  let end = mailboxEnd(text, start);
  for (let count = 1; count < 100 && text[end] === ',' && mailboxEnd(text, end + 1) > 0; count++)
    end = mailboxEnd(text, end + 1);
  return end;
}

const MEDIA_TYPE =
  '(?:application|audio|font|image|message|model|multipart|text|video|[A-Z]{4,11})/[\\w.+-]{1,127}';
const DATA_HEADER = new RegExp(`(?:${MEDIA_TYPE})?(?:;[\\w.+=%-]{1,127}){0,8},(?=[^\\s"'])`, 'y');
const NEWSGROUP = /[a-z][a-z\d+-]{0,63}(?:\.[a-z\d+_-]{1,63}){1,15}(?!\w)/y;
const PHONE: Shape = {
  read: matching(/(?:\+|%2B)?(?:(?:\d|\(\d{1,5}\))[.-]?){2,30}\d(?!\w)/iy),
  continuesWith: ';?',
};
const SIP: Shape = { read: either(address("._%+'=$~!&:;-"), dottedDomainEnd), continuesWith: ':;?' };

const SHAPES = new Map<string, Shape>(
  Object.entries({
    data: { read: matching(DATA_HEADER) },
    // Java writes one slash. `Makefile:/usr` and `log_file:/tmp` are labels.
    file: { read: matching(/(?<![\w.-]file:)\/(?=[\w%~.])/iy) },
    geo: {
      read: matching(/-?\d{1,3}(?:\.\d{1,20})?(?:,-?\d{1,3}(?:\.\d{1,20})?){1,2}(?!\w)/y),
      continuesWith: ';?',
    },
    magnet: { read: matching(/(?=\?(?:xt|dn|xs|xl|as|kt|mt|tr)[.=])/y) },
    mailto: { read: either(mailboxesEnd, matching(/(?=\?\w{1,16}=)/y)), continuesWith: '?' },
    news: { read: either(mailboxEnd, matching(NEWSGROUP)), continuesWith: '/' },
    sip: SIP,
    sips: SIP,
    sms: PHONE,
    tel: PHONE,
    urn: { read: matching(/[a-z\d][a-z\d-]{0,30}[a-z\d]:(?=[\w%(])/iy) },
    xmpp: { read: either(mailboxEnd, dottedDomainEnd), continuesWith: '/?' },
  }),
);

export const SHAPED_SCHEMES: readonly string[] = [...SHAPES.keys()];

/** What may follow the colon of any other scheme that counts without `//`. */
const OPAQUE: Shape = {
  read: (text, index) => (isLabel(text, index) || isOneOf('/?#+%@~_', text, index) ? index : -1),
};

export function shapeOf(scheme: string): Shape {
  return SHAPES.get(scheme.toLowerCase()) ?? OPAQUE;
}
