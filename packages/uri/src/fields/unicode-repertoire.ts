import { ASCII, type Repertoire } from './repertoire.js';
import { decodeOnly, type Encoder, escapeAll, escapingAllBut, repairingEncoder } from '../syntax/encoding.js';
import { NON_ASCII } from '../host/host.js';
import { domainToUnicode } from '../host/unicode-host.js';
import { PATH, QUERY, USER_INFO } from '../syntax/characters.js';
import { IPRIVATE, UCSCHAR } from '../syntax/iri-characters.js';

/** The grammar allows these, but RFC 3987 section 4.1 forbids bidi controls, and white space would be trimmed. */
const MISLEADING = /[\s\p{Bidi_Control}]/gu;
/** What a reader could not see stays encoded, but for the joiners that words and emoji need. */
const READABLE = new RegExp(
  `^(?:\\u200c|\\u200d|\\ufe0f|(?![\\s\\p{Cf}\\p{Default_Ignorable_Code_Point}])[${UCSCHAR}])$`,
  'u',
);

function keeping(ascii: string, added = ''): Encoder {
  const repair = escapingAllBut(UCSCHAR + added);
  return repairingEncoder(ascii, (run) => repair(run).replace(MISLEADING, escapeAll));
}

export const UNICODE: Repertoire = {
  userInfo: keeping(USER_INFO),
  // By way of A-labels, so that a name is checked and mapped just as it is for a `Uri`.
  host: (host) => (NON_ASCII.test(host) ? domainToUnicode(ASCII.host(host)) : ASCII.host(host)),
  path: keeping(PATH),
  query: keeping(QUERY, IPRIVATE),
  fragment: keeping(QUERY),
  reveal: (encoded) => decodeOnly(READABLE, encoded),
};
