// `@urikit/uri/toolkit`: what the other urikit packages share with this one. `urikit` does not export it.
export { checkChoice, checkKeys, checkLimit, checkObject, checkString, typeName } from './arguments.js';
export { escapeByte } from './encoding.js';
export { toUri } from './helpers/operand.js';
export { matchesHost } from './host/host-pattern.js';
export { IPV4_OCTET, withoutBrackets } from './host/ip.js';
export { domainToUnicode } from './host/unicode-host.js';
export { MAX_HOST_LENGTH } from './limits.js';
export { isScriptScheme } from './scheme-table.js';
export { SCHEME, WHOLE_SCHEME } from './syntax/characters.js';
export { hostAndPort } from './syntax/compose.js';
export { matchEnd } from './syntax/match-end.js';
