// Boundary rule 6: the schemes without `//` whose next characters can be checked, which tells `tel:+1-555-0100`
// from `tel:later`.
import { LABEL, UNSPACED } from '../characters.js';
import { lazy } from '../patterns.js';

interface Shape {
  /** What must follow the colon. Sticky. */
  readonly start: RegExp;
  /** The characters with which the link may go on after that; any, if absent. */
  readonly continuesWith?: string;
}

const ATOM = `[${LABEL}_%+'=$~!&-]{1,64}`;
const LOCAL_PART = `${ATOM}(?:\\.${ATOM}){0,15}`;
// A label keeps to one kind of script, so a Latin domain ends where unspaced text starts.
const DOMAIN_LABEL = `(?:[${UNSPACED}]{1,63}|(?:(?![${UNSPACED}])[${LABEL}-]){1,63}(?<!-))`;
const SPACED_LETTER = `(?![${UNSPACED}])[${LABEL}]`;
const domain = (dots: number): string =>
  `${DOMAIN_LABEL}(?:\\.${DOMAIN_LABEL}){${dots},30}(?!\\.?${SPACED_LETTER})`;
const ADDRESS = `${LOCAL_PART}@(?:${domain(0)}|\\[[\\w:.]{2,50}\\])`;
const NUMBER = '-?\\d{1,3}(?:\\.\\d{1,20})?';
const TOP_LEVEL_TYPE = '(?:application|audio|font|image|message|model|multipart|text|video|[A-Z]{4,11})';
const TOKEN = '[\\w.+-]{1,127}';

const PHONE = ['(?:\\+|%2[Bb])?(?:(?:\\d|\\(\\d{1,5}\\))[.-]?){2,30}\\d(?!\\w)', ';?'] as const;
const SIP = [`${LOCAL_PART}(?:[:;][\\w=.+-]{1,64}){0,4}@${domain(0)}|${domain(1)}`, ':;?'] as const;

const SOURCES: Readonly<Record<string, readonly [start: string, continuesWith?: string]>> = {
  data: [
    `(?:${TOP_LEVEL_TYPE}/${TOKEN}(?:;[\\w.+=%-]{1,127}){0,8}|(?:;[\\w.+=%-]{1,127}){0,8}),(?=[^\\s"'])`,
  ],
  geo: [`${NUMBER}(?:,${NUMBER}){1,2}(?!\\w)`, ';?'],
  magnet: ['(?=\\?(?:xt|dn|xs|xl|as|kt|mt|tr)[.=])'],
  mailto: [`${ADDRESS}(?:,${ADDRESS}){0,99}|(?=\\?\\w{1,16}=)`, '?'],
  news: [`[\\w.$%+=-]{1,250}@${domain(0)}|[a-z][a-z\\d+-]{0,63}(?:\\.[a-z\\d+_-]{1,63}){1,15}(?!\\w)`, '/'],
  sip: SIP,
  sips: SIP,
  sms: PHONE,
  tel: PHONE,
  urn: ['[A-Za-z\\d][A-Za-z\\d-]{0,30}[A-Za-z\\d]:(?=[\\w%(])'],
  xmpp: [`${ADDRESS}|${domain(1)}`, '/?'],
};

export const SHAPED_SCHEMES: readonly string[] = Object.keys(SOURCES);

const SHAPES = new Map(
  Object.entries(SOURCES).map(([scheme, [start, continuesWith]]) => [
    scheme,
    lazy((): Shape => ({ start: new RegExp(start, 'uy'), continuesWith })),
  ]),
);

export function shapeOf(scheme: string): Shape | undefined {
  return SHAPES.get(scheme.toLowerCase())?.();
}
