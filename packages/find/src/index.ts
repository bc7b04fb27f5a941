export { escapeHtml } from './html/escape-html.js';
export { anyOf } from './search/any-of.js';
export type { FindCallback, FinderOptions } from './finders/finder-options.js';
export { Finder } from './finders/finder.js';
export type { Cruft, FindResult, Match, Surroundings, TextSegment } from './match.js';
export {
  type DelimitedCallback,
  DelimitedFinder,
  type DelimitedFinderOptions,
  type DelimitedLink,
} from './finders/delimited-finder.js';
export { FindRule, type Matcher, type NegatedFindRule } from './rule/find-rule.js';
export { HumanComputerWords, type TypedWord } from './words/human-computer-words.js';
export type { LinkifyOptions } from './linkify/link-options.js';
export { linkify } from './linkify/linkify.js';
export { type LinkifyPart, linkifyParts } from './linkify/linkify-parts.js';
export { extractUrls, partitionUrls, URL_SEARCH_RE } from './url-search/url-search.js';
export type { WordRule } from './words/word-rules.js';
export { SchemelessFinder, type SchemelessFinderOptions } from './finders/schemeless/schemeless-finder.js';
