export { escapeHtml } from './escape-html.js';
export type { FindCallback, FinderOptions } from './finder-options.js';
export { Finder } from './finder.js';
export type { Cruft, FindResult, Match, TextSegment } from './match.js';
