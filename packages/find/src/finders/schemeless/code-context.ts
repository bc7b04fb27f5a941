// Whether a name stands in source code. Logs and prose have brackets and `=` too, so each sign here is one that they lack.
import type { Surroundings } from '../../match.js';

const OPERATOR = '(?:[!<>=+*|&?-]?==?|&&|\\|\\||\\?\\?|=>|instanceof)';
const KEYWORD = '(?:return|import|delete|assert|if not|elif|while|if)';

const oneOf = (...signs: string[]): RegExp => new RegExp(signs.join('|'));

/** What takes the name as a value: `= a.b`, `!a.b`, `f(a.b`, `${a.b`, `return a.b`. */
const CODE_BEFORE = oneOf(
  `\\s(?!=>)${OPERATOR} $`,
  '(?:[\\w)\\]][([]|\\$\\{|(?<![\\w!])!|typeof )$',
  `^\\s*${KEYWORD} \\(?$`,
);
/** An operator or an index after it. `host[192.0.2.1]` is how a mail server logs its peer. */
const CODE_AFTER = oneOf(
  `^\\s${OPERATOR}\\s`,
  '^(?:=|\\+\\+|\\?\\.\\w|\\);)',
  '^\\[(?![\\d.]{7,}\\]|[\\da-fIPv]*:)',
);

const CODE_LINE = oneOf(
  // A statement's end, or that of an indented item or condition.
  '(?:[;{}]|&&)\\s*$|[)\\]][;{]|^(?:\\t|    ).*[,:()[\\]]$',
  // A comment, a prompt, or an import.
  '(?:^|\\s)/[/*] |^\\s+[#*] |^\\s*(?:>>>|import |from \\S+ import)',
  // An operator, or a call.
  `\\s${OPERATOR}\\s|\\w\\.\\w+\\(|\\w\\(['")]`,
);

/** Whether code's own punctuation touches the name. */
export function touchesCode(around: Surroundings): boolean {
  return CODE_BEFORE.test(around.before) || CODE_AFTER.test(around.after);
}

/** `shop.info // the old site` is an item of a list with a remark, since a name alone is no statement. */
const isListItem = ({ before, after }: Surroundings): boolean =>
  before === '' && /^ +\/\/ [a-z]+ /i.test(after);

const SPAN = /(`+)[^`]+\1/g;

/** Whether the name is marked as code with backticks, or stands on a line of code. */
export function isInCodeLine(around: Surroundings): boolean {
  const { before, after } = around;
  if (isListItem(around)) return false;
  // A span of code says nothing of the prose beside it. An odd backtick before the name puts that inside one.
  const start = before.replace(SPAN, 'x');
  if (!start.includes('`')) return CODE_LINE.test(`${start}x${after.replace(SPAN, 'x').replace(/`.*/, 'x')}`);
  return (before.endsWith('`') && after.startsWith('`')) || CODE_LINE.test(`${before}x${after}`);
}
