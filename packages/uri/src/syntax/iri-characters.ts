// What RFC 3987 section 2.2 adds. These need the `u` flag.

const PLANES_1_TO_13 = '123456789abcd'.replace(/./g, '\\u{$&0000}-\\u{$&fffd}');
export const UCSCHAR = `\\xa0-\\ud7ff\\uf900-\\ufdcf\\ufdf0-\\uffef${PLANES_1_TO_13}\\u{e1000}-\\u{efffd}`;
/** Only a query may hold these. */
export const IPRIVATE = '\\ue000-\\uf8ff\\u{f0000}-\\u{ffffd}\\u{100000}-\\u{10fffd}';
