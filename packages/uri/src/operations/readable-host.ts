// Which international labels can be shown without passing for another name, after UTS #39 section 5.
import { withoutRootDot } from '../host/host-pattern.js';
import { domainToUnicode } from '../host/unicode-host.js';

/** The scripts that may share a label. Only those of East Asia go with Latin. */
// prettier-ignore
const WRITING_SYSTEMS = [
  'Latin Han Hiragana Katakana', 'Latin Han Hangul', 'Latin Han Bopomofo', 'Arabic', 'Armenian', 'Bengali',
  'Cyrillic', 'Devanagari', 'Ethiopic', 'Georgian', 'Greek', 'Gujarati', 'Gurmukhi', 'Hebrew', 'Kannada', 'Khmer',
  'Lao', 'Malayalam', 'Myanmar', 'Oriya', 'Sinhala', 'Tamil', 'Telugu', 'Thaana', 'Thai', 'Tibetan',
];

/** Model-labelled letters that pass for ASCII ones: Cyrillic, Greek, Armenian, Georgian, then other scripts. */
const LOOK_ALIKES = 'асԁеһіјӏорԛѕԝхуүѵьъԍгпѡ' + 'αικνορτυχγϲϳηω' + 'օոսհզցւ' + 'ოყძ' + 'ဝ၀ഠ०০੦૦୦௦౦೦൦๐໐〇ıƅǀ';
const IMITATES_LATIN = new RegExp(`^[a-z\\d\\-${LOOK_ALIKES}]*$`);

/** Where an alphabet is at home, a word such as `ресурс` is meant as it is, though each letter has a Latin twin. */
const HOMES = [
  {
    alphabet: /^[\d\-а-џґ]*$/,
    endings:
      'bg by kz ru su ua uz бг бел дети ею католик ком қаз мкд мон москва онлайн орг рус рф сайт срб укр',
  },
  { alphabet: /^[\d\-α-ω]*$/, endings: 'gr ελ ευ' },
  { alphabet: /^[\d\-ա-ֆ]*$/, endings: 'am հայ' },
  { alphabet: /^[\d\-ა-ჰ]*$/, endings: 'ge გე' },
];

const KANA = String.raw`\p{scx=Hiragana}\p{scx=Katakana}`;
const NOT_EAST_ASIAN = String.raw`[^${KANA}\p{scx=Han}\p{scx=Hangul}\p{scx=Bopomofo}]`;
/** Model-labelled characters that pass for a hyphen, a dot, a bar or a slash beside a Latin letter or a digit. */
const STROKES = '[一ㄧ丨・丶ノ丿乀乁〳〵]';

const DECEPTIVE = [
  // Anything but letters, marks and digits, and a mark that makes no letter of its own.
  String.raw`[^\p{L}\p{M}\p{Nd}・\-]|[a-z]\p{M}`,
  // Phonetic letters and small capitals, as in `ɡoogle`, but for `ə`; clicks; and scholars' signs, such as the dot `ꞏ`.
  String.raw`[\u0250-\u0258\u025a-\u02ff\u1d00-\u1dbf\u01c0-\u01c3\ua720-\ua7ff]`,
  // The Arabic stretching line, and loose parts of Hangul syllables, among which are a dash and a dot.
  String.raw`[\u0640\u1100-\u11ff]`,
  // These lengthen or repeat a kana. With none before them, they are a hyphen or a tick.
  `(?<![${KANA}])[ーヽヾ]`,
  `${NOT_EAST_ASIAN}${STROKES}|${STROKES}${NOT_EAST_ASIAN}`,
  // Real words end in these before a Latin letter, as `ビタミンc` does, so they are slashes only where they stand alone.
  `${NOT_EAST_ASIAN}[ンソゾ]${NOT_EAST_ASIAN}`,
];

let patterns: { systems: RegExp[]; deceptive: RegExp } | undefined;

function isPlainWriting(label: string): boolean {
  // Built on first use, since Unicode properties are slow to compile.
  patterns ??= {
    systems: WRITING_SYSTEMS.map(
      (scripts) => new RegExp(`^[\\d\\-${scripts.replace(/(\w+) ?/g, '\\p{scx=$1}')}]*$`, 'u'),
    ),
    deceptive: new RegExp(DECEPTIVE.join('|'), 'u'),
  };
  return !patterns.deceptive.test(label) && patterns.systems.some((system) => system.test(label));
}

function isAtHome(label: string, ending: string): boolean {
  return HOMES.some(({ alphabet, endings }) => alphabet.test(label) && endings.split(' ').includes(ending));
}

function readableLabel(label: string, ending: string): string {
  const name = domainToUnicode(label);
  if (name === label) return label;
  return isPlainWriting(name) && (!IMITATES_LATIN.test(name) || isAtHome(name, ending)) ? name : label;
}

/** The host with each label in Unicode, unless a reader could take that for another name. */
export function readableHost(host: string): string {
  const ending = domainToUnicode(withoutRootDot(host).split('.').at(-1) ?? '');
  return host
    .split('.')
    .map((label) => readableLabel(label, ending))
    .join('.');
}
