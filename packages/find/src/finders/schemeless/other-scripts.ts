// Names outside the Latin script. Their endings are everyday words, such as 手机 and 한국, and their writers often put no
// space after a full stop. So the shape of a host is no evidence here, and something else has to be.
import type { Surroundings } from '../../match.js';
import { lazy } from '../../patterns.js';

const LETTER = '[^\\P{L}\\p{sc=Latn}]';
// Built on first use, since Unicode properties are slow to compile.
const anyLetter = lazy(() => new RegExp(LETTER, 'u'));
const letterBefore = lazy(() => new RegExp(`${LETTER}\\P{L}*$`, 'u'));
const letterAfter = lazy(() => new RegExp(`^\\P{L}*${LETTER}`, 'u'));

/** The Latin endings under which names in other scripts are in use. */
const TAKES_OTHER_SCRIPTS = /^(?:com|net|org|cn|tw|hk|jp|kr|th|il|gr|ua|eu|xn--.*)$/;
/** `рф`, `укр` and `ελ` are abbreviations, with which no sentence starts. */
const ABBREVIATION = /^[\u0370-\u052f]{2,3}$/;

export const isInOtherScript = (text: string): boolean => /[^\0-\x7f]/.test(text) && anyLetter().test(text);

/** Whether the nearest letter on either side is of another script than Latin. */
export function isAmidOtherScript(around: Surroundings): boolean {
  return letterBefore().test(around.before) || letterAfter().test(around.after);
}

/** Whether a name that has another script in it, and neither `www.` nor a path, is two sentences or an item of a list. */
export function isRunOn(stem: string, ending: string, around: Surroundings): boolean {
  // `좋았다.cg`, but not a Latin word with one Greek letter in it.
  if (!isInOtherScript(ending))
    return (
      isInOtherScript(stem) &&
      !TAKES_OTHER_SCRIPTS.test(ending) &&
      (!/^[a-z]/i.test(stem) || isAmidOtherScript(around))
    );
  if (ABBREVIATION.test(ending)) return false;
  // `干净.餐厅` and `1.手机` count only where they stand out from the text.
  if (isInOtherScript(stem) || !/[a-z].|.[a-z]/i.test(stem)) return isAmidOtherScript(around);
  // After a Latin label the ending must be a whole word, but for a country's name: `OK.手机很好`, `example.中国了解`.
  return isInOtherScript(around.after.charAt(0)) && !/^(?:中[国國]|香港|台[湾灣])$/.test(ending);
}
