// The character classes of RFC 3986 appendix A, as bodies for `[…]` that are valid with or without the `u` flag.

export const UNRESERVED = 'A-Za-z0-9._~\\-';
export const SUB_DELIMS = "!$&'()*+,;=";
export const REG_NAME = UNRESERVED + SUB_DELIMS;
export const USER_INFO = `${REG_NAME}:`;
export const PATH = `${REG_NAME}:@/`;
/** A fragment takes the same characters. */
export const QUERY = `${PATH}?`;

// Whole productions.

export const HEX_PAIR = '[\\dA-Fa-f][\\dA-Fa-f]';
export const SCHEME = '[A-Za-z][A-Za-z0-9+.\\-]*';

export const WHOLE_SCHEME = new RegExp(`^${SCHEME}$`);

/** Any number of escapes and `allowed` characters, written so that plain runs need no backtracking. */
export const encodedRun = (allowed: string): string => `[${allowed}]*(?:%${HEX_PAIR}[${allowed}]*)*`;
