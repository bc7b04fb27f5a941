// `@urikit/find/toolkit`: what the command shares with this package. `urikit` does not export it.
export { escapeText, linkWriter } from './family/linkify.js';
export { LineCounter, type Position } from './line-counter.js';
