// `@urikit/find/internal`: what the command shares with this package. `urikit` does not export it.
export { escapeText, linkWriter } from './linkify/linkify.js';
export { LineCounter, type Position } from './line-counter.js';
export { lastAtOrBefore } from './binary-search.js';
export { cssUrls } from './documents/css.js';
export { detached } from './detached.js';
export { OffsetMap } from './offset-map.js';
