// The three exports of Perl's URL::Search.
import { CJK_PUNCTUATION } from '../characters.js';
import { Finder } from '../finders/finder.js';
import { lazy } from '../patterns.js';

const finder = lazy(() => new Finder({ schemes: ['http', 'https', 'ftp', 'ftps'] }));

/**
 * Each http, https, ftp and ftps URL in a text, as it is written.
 *
 * @example
 * extractUrls('At http://a.example, or ftp://b.example.'); // => ['http://a.example', 'ftp://b.example']
 */
export function extractUrls(text: string): string[] {
  return finder()
    .findAll(text)
    .map((match) => match.text);
}

/**
 * Cuts the text into the URLs that `extractUrls` finds and what is between them. The second items join back to the text.
 *
 * @example
 * partitionUrls('At http://a.example.'); // => [['TEXT', 'At '], ['URL', 'http://a.example'], ['TEXT', '.']]
 */
export function partitionUrls(text: string): [type: 'TEXT' | 'URL', text: string][] {
  return finder()
    .partition(text)
    .map((segment) => [segment.type === 'uri' ? 'URL' : 'TEXT', segment.text]);
}

const NEVER = `\\s\\0-\\x1f\\x7f-\\x9f<>"\`\\\\|()[\\]{}（）「」【】\\u200e\\u200f\\u202a-\\u202e\\u2066-\\u2069${CJK_PUNCTUATION}`;
const NOT_LAST = ".,;:!?'*…“”‘’«»،؛؟।";
const NAME_CHARACTER = `[^${NEVER}${NOT_LAST}#$%&+/=@^~\\u2010-\\u2bff\\ud83c-\\ud83e]`;
const AUTHORITY = `(?:[\\w.~%!$&+=:-]{1,2048}@)?(?:\\[[\\dA-Fa-f:.]+\\]|(?!-)${NAME_CHARACTER}+(?:\\.${NAME_CHARACTER}+)*(?:\\.(?=/))?)(?::\\d+)?`;

const inBrackets = (content: string): string => `\\(${content}*\\)|\\[${content}*\\]|\\{${content}*\\}`;
const PIECE = `(?:[${NOT_LAST}]*(?:[^${NEVER}${NOT_LAST}]|${inBrackets(`(?:[^${NEVER}]|${inBrackets(`[^${NEVER}]`)})`)}))`;

/**
 * Matches an http, https, ftp or ftps URL. It has no flags, groups or anchors, so its `source` can go into any
 * pattern. It knows two levels of ASCII brackets and common punctuation; `extractUrls` applies every boundary rule.
 *
 * @example
 * new RegExp(`Source: (${URL_SEARCH_RE.source})`).exec('Source: https://example.com/a.')?.[1];
 * // => 'https://example.com/a'
 */
export const URL_SEARCH_RE = new RegExp(
  `(?:[Hh][Tt][Tt][Pp]|[Ff][Tt][Pp])[Ss]?://${AUTHORITY}(?:/${PIECE}*|[?#]${PIECE}+)?`,
);
