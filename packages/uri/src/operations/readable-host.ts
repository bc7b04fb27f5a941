// Which international labels can be shown without passing for another name, after UTS #39 section 5.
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
/** Phonetic letters and small capitals, as in `ɡoogle`, but for `ə`; clicks; and strokes that pass for a slash. */
const DECEPTIVE =
  /[\u0250-\u0258\u025a-\u02ff\u1d00-\u1dbf\ua730\ua731\u01c0-\u01c3]|[a-z][ノ丿〳]|[ノ丿〳][a-z]/;

let patterns: { systems: RegExp[]; nonLetter: RegExp } | undefined;

function isOneWritingSystem(label: string): boolean {
  // Built on first use, since Unicode properties are slow to compile.
  patterns ??= {
    systems: WRITING_SYSTEMS.map(
      (scripts) => new RegExp(`^[\\d\\-${scripts.replace(/(\w+) ?/g, '\\p{scx=$1}')}]*$`, 'u'),
    ),
    nonLetter: new RegExp(String.raw`[^\p{L}\p{M}\p{Nd}・\-]|[a-z]\p{M}`, 'u'),
  };
  return !patterns.nonLetter.test(label) && patterns.systems.some((system) => system.test(label));
}

function readableLabel(label: string): string {
  const name = domainToUnicode(label);
  if (name === label) return label;
  return isOneWritingSystem(name) && !IMITATES_LATIN.test(name) && !DECEPTIVE.test(name) ? name : label;
}

/** The host with each label in Unicode, unless a reader could take that for another name. */
export function readableHost(host: string): string {
  return host.split('.').map(readableLabel).join('.');
}
