// What is written straight after a link, with no space or punctuation to show where the link ends.
import { matchEnd } from '@urikit/uri/internal';
import { beyondAscii, UNSPACED } from '../characters.js';

/** `/aB3xZhttps://example.org`. After a slash, a sign such as `=` or an escape, a URL is the first one's data. */
const SECOND_LINK = /(?<=[a-z\d.!\x80-\uffff])(?<!%..)https?:\/\//iy;
/** `34（修正）です`. A file's name may have such a pair: `報告（1）.pdf`. */
const WIDE_ASIDE = /(?<=[!-~])(?:（[^\s（）]{1,200}）|【[^\s【】]{1,200}】)(?!\.\w)/y;

/** Arabic has spaces, but its posts often leave out the one where the direction of writing changes. */
const isGluedScript = beyondAscii(`${UNSPACED}\\p{sc=Arab}`);
/** `/7.html欢迎`. Not `.js` or `.net`, which end names in titles: `/Node.js入门`. */
const AFTER_FILE = /(?<=\.(?:s?html?|php|aspx?|jsp|pdf|jpe?g|png|gif|mp\d|zip|txt|docx?))/iy;
/** `/20200392832영화`: a long number, or a jumble that is no word. `/2020年` and `=iPhone15手机` have neither. */
const AFTER_ID = /(?<=[/=](?=\w*(?:\d{6}|\d[a-zA-Z]|[a-z][A-Z]{2}))[a-zA-Z\d]{7,32})/y;
/** Words are a part of the link if it goes on after them: `/20200101会议.pdf`. */
const MORE_OF_LINK = /[^\s!-~、。，]{1,200}[./&_-]\w/y;

/** Whether the text around the link goes on at `index`. A query may hold any URL. */
export function startsGluedText(text: string, index: number, isInQuery: boolean): boolean {
  const is = (pattern: RegExp): boolean => matchEnd(pattern, text, index) > 0;
  if (isGluedScript(text, index)) return (is(AFTER_FILE) || is(AFTER_ID)) && !is(MORE_OF_LINK);
  return is(WIDE_ASIDE) || (!isInQuery && is(SECOND_LINK));
}
