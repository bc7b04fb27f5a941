// `@urikit/uri/internal`: what the other urikit packages share with this one. `urikit` does not export it.
export {
  checkArray,
  checkChoice,
  checkFunction,
  checkKeys,
  checkLimit,
  checkObject,
  checkRecord,
  checkString,
  entriesIn,
  hasMethod,
  isRegExp,
  optionsIn,
  printed,
  typeName,
} from './arguments.js';
export { escapeByte, unescapeBytes } from './syntax/encoding.js';
export { compareBy, compareByGetter, Hidden } from './deep-equality.js';
export { toUri } from './value/convert.js';
export { isInDomain, isSameHost, matchesHost, withoutRootDot } from './host/host-pattern.js';
export { IPV4_OCTET, withoutBrackets } from './host/ip.js';
export { canonicalIpv6Host } from './host/ipv6-spelling.js';
export { domainToUnicode } from './host/unicode-host.js';
export { MAX_HOST_LENGTH } from './limits.js';
export { isScriptScheme } from './syntax/scheme-table.js';
export { SCHEME, WHOLE_SCHEME } from './syntax/characters.js';
export { hostAndPort } from './fields/compose.js';
export { matchEnd } from './syntax/match-end.js';
export { decodeCharset } from './syntax/charset.js';
export { nullIfInvalid } from './value/input.js';
