// What is written straight after a link, with no space or punctuation to show where the link ends.
import { matchEnd } from '@urikit/uri/internal';
import { beyondAscii, UNSPACED } from '../characters.js';

/** After a slash, a sign such as `=` or an escape, a URL is the first one's data: `/web/2009/http://example.com`. */
const GLUED_LINK = /(?<=[a-z\d.!\x80-\uffff])(?<!%..)https?:\/\//iy;

/** Whether a second link starts at `index`: `/aB3xZhttps://example.org`. */
export function startsGluedLink(text: string, index: number): boolean {
  return matchEnd(GLUED_LINK, text, index) > 0;
}

/** Arabic has spaces, but its posts often leave out the one where the direction of writing changes. */
const isGluedScript = beyondAscii(`${UNSPACED}\\p{sc=Arab}`);
/** Not `.js` or `.net`, which end names in titles: `/Node.js入门`. */
const AFTER_FILE = /(?<=\.(?:[sx]?html?|php|aspx?|jsp|pdf|jpe?g|png|gif|mp[34]|zip|txt|(?:doc|xls|ppt)x?))/iy;
/** A long number, or a jumble that is no word. `/2020年` and `=iPhone15手机` have neither. */
const AFTER_ID = /(?<=[/=](?=\w*(?:\d{6}|\d[a-zA-Z]|[a-z][A-Z]{2}))[a-zA-Z\d]{7,32})/y;
/** The words are a part of the link if it goes on after them: `/20200101会议.pdf`. */
const MORE_OF_LINK = /[^\s!-~、。，]{1,40}[./&_-]\w/y;

/** Whether a sentence goes on at `index`, after what is complete as it stands: `/7.html欢迎`, `/20200392832영화`. */
export function startsGluedWords(text: string, index: number): boolean {
  return (
    isGluedScript(text, index) &&
    (matchEnd(AFTER_FILE, text, index) > 0 || matchEnd(AFTER_ID, text, index) > 0) &&
    matchEnd(MORE_OF_LINK, text, index) < 0
  );
}
