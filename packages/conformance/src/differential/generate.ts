// Inputs made of the pieces on which parsers are known to disagree.
import fc from 'fast-check';

const oneOf = (...pieces: string[]): fc.Arbitrary<string> => fc.constantFrom(...pieces);
const joined = (...parts: fc.Arbitrary<string>[]): fc.Arbitrary<string> =>
  fc.tuple(...parts).map((texts) => texts.join(''));
const several = (piece: fc.Arbitrary<string>, maxLength: number, separator = ''): fc.Arbitrary<string> =>
  fc.array(piece, { maxLength }).map((texts) => texts.join(separator));
const rarely = (rare: fc.Arbitrary<string>, usual = oneOf('')): fc.Arbitrary<string> =>
  fc.oneof({ arbitrary: usual, weight: 4 }, rare);

const LEGAL = oneOf(..."a b Z 1 . - _ ~ ! $ & ' ( ) * + , ; = : @ %41 %7e %2F %c3%a9 %20".split(' '));
const ILLEGAL = oneOf(...'" < > \\ ^ ` { | } [ ] % %4 é 中 😀'.split(' '), ' ');
const TEXT = several(rarely(ILLEGAL, LEGAL), 4);

const SCHEME = rarely(oneOf('HTTP:', 'ws:', 'ssh:', 'x-y.z:'), oneOf('http:', 'https:', 'ftp:'));
const USER_INFO = rarely(oneOf('jo@', 'Jo:pw@', 'jo:@', ':pw@', '@', 'j%6f:p%3aw@', 'j o@', 'a@b@', 'é@'));
const HOST = rarely(
  oneOf('EXAMPLE.com', 'bücher.example', 'faß.example', 'ex%61mple.com', '[::A]', '[::g]', 'a b', 'a\\b', ''),
  oneOf('example.com', 'h', 'a_b.example.', 'localhost', '192.0.2.1', '[2001:db8::1]'),
);
const PORT = rarely(oneOf(':80', ':443', ':21', ':22', ':8080', ':', ':0', ':080', ':65536', ':8a'));
const AUTHORITY = joined(oneOf('//'), USER_INFO, HOST, PORT);

const SEGMENT = rarely(TEXT, oneOf('a', 'b', 'c', '.', '..', ''));
const PATH = several(joined(oneOf('/'), SEGMENT), 4);
const RELATIVE_PATH = joined(oneOf('a', 'b', '.', '..', 'a/b:1', 'a;x', '.a'), PATH);
const TAIL = joined(rarely(joined(oneOf('?'), TEXT)), rarely(joined(oneOf('#'), rarely(oneOf('a#b'), TEXT))));

const HIERARCHICAL = joined(SCHEME, AUTHORITY, PATH, TAIL);
const OTHER = oneOf('mailto:', 'urn:x:', 'x:', 'file://', 'file://localhost', 'file:', '1a:');

export const REFERENCE = fc.oneof(
  { arbitrary: HIERARCHICAL, weight: 4 },
  { arbitrary: joined(RELATIVE_PATH, TAIL), weight: 3 },
  { arbitrary: joined(PATH, TAIL), weight: 2 },
  joined(AUTHORITY, PATH, TAIL),
  joined(OTHER, oneOf('', '/a', 'a', 'a/../b'), TAIL),
  joined(oneOf(' ', ''), oneOf('http://h/a', '<http://h/a>', '"/a"', 'http:a'), oneOf(' ', '')),
);

/** Guzzle writes these back unchanged, but holds them as a path, so they are kept out of the steps after parsing. */
export const ANY_REFERENCE = rarely(rarely(joined(oneOf('git+ssh://h'), PATH, TAIL), REFERENCE), REFERENCE);

/** On few hosts, so that two of them often share one and a part of a path. */
export const NEIGHBOUR = joined(
  rarely(oneOf('https://h', 'http://g', 'http://jo@h', 'http://h:81'), oneOf('http://h')),
  PATH,
  TAIL,
);

const KEY = oneOf('a', 'b', '1', 'a+b', 'a%20b', '%61', 'a%5B%5D', '');
const VALUE = several(LEGAL, 3);
export const QUERY = several(rarely(KEY, joined(KEY, oneOf('='), VALUE)), 4, '&');
export const PLAIN_TEXT = several(fc.oneof(LEGAL, ILLEGAL, oneOf('/', '?', '#')), 3);
export const PLAIN_KEY = oneOf('a', 'b', 'a b', 'a+b', 'a[]', 'k=&', 'é');
