import { type Encoder, repairingEncoder } from '../syntax/encoding.js';
import { asciiHost } from '../host/host.js';
import { PATH, QUERY, USER_INFO } from '../syntax/characters.js';

/** Which characters each part may hold: every function brings text into that form, or throws. */
export interface Repertoire {
  readonly userInfo: Encoder;
  readonly host: Encoder;
  readonly path: Encoder;
  readonly query: Encoder;
  readonly fragment: Encoder;
  /** Decodes the escapes of characters beyond ASCII that need none. */
  readonly reveal: Encoder;
}

const query = repairingEncoder(QUERY);

export const ASCII: Repertoire = {
  userInfo: repairingEncoder(USER_INFO),
  host: asciiHost,
  path: repairingEncoder(PATH),
  query,
  fragment: query,
  reveal: (encoded) => encoded,
};
