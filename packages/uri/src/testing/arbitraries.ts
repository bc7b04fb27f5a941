import fc from 'fast-check';

/** Strings made of `pieces`, which reach the corners of a grammar far sooner than random characters do. */
export function madeOf(pieces, maxLength = 8) {
  return fc.array(fc.constantFrom(...pieces), { maxLength, size: 'max' }).map((chosen) => chosen.join(''));
}

const STARTS = [
  '',
  '',
  '/',
  '//',
  'http://',
  'https://',
  'HTTP://',
  'http://h/',
  'http://h/a/b',
  's:',
  's:/',
  's://',
  'file://',
];
// prettier-ignore
const PIECES = [
  'a', 'b', 'Z', '1', '80', 'example.com', 'localhost', '/', '/', '/', '//', '.', '..', './', '../', ':', '@', '?', '#',
  '&', '=', '+', ';', '%', '%2e', '%2F', '%41', '%25', '%c3%a9', '%FF', '[', ']', '[::1]', '\\', ' ', '\t', '\n', '\0',
  'é', 'ß', '。', '／', '％', '\xad', '😀', '\ud800', '|', '"',
];

export const uriText = fc.oneof(
  {
    weight: 9,
    arbitrary: fc.tuple(fc.constantFrom(...STARTS), madeOf(PIECES)).map((parts) => parts.join('')),
  },
  { weight: 1, arbitrary: fc.string({ unit: 'binary' }) },
);

export const pathText = madeOf(['a', 'b', '/', '/', '.', '..', '../', './', ':'], 10);

/** Well-formed text that is full of delimiters. */
export const plainText = fc.oneof(
  madeOf(
    PIECES.filter((piece) => piece !== '\ud800'),
    4,
  ),
  fc.string({ unit: 'grapheme' }),
);
