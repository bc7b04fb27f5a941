export { escapeHtml } from './escape-html.js';
export type { FindCallback, FinderOptions } from './finder-options.js';
export { Finder } from './finder.js';
export type { Cruft, FindResult, Match, TextSegment } from './match.js';
export {
  type DelimitedCallback,
  DelimitedFinder,
  type DelimitedFinderOptions,
  type DelimitedLink,
} from './family/delimited-finder.js';
export { FindRule, type Matcher, type NegatedFindRule } from './family/find-rule.js';
export { HumanComputerWords, type TypedWord } from './family/human-computer-words.js';
export { linkify, type LinkifyOptions } from './family/linkify.js';
export { extractUrls, partitionUrls, URL_SEARCH_RE } from './family/url-search.js';
export type { WordRule } from './family/word-rules.js';
export { SchemelessFinder, type SchemelessFinderOptions } from './schemeless/schemeless-finder.js';
