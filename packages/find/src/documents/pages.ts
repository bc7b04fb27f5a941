// `@urikit/find/pages`: for the command. `urikit` does not export it.
export { anchorsOf, type Outline, outlineOf, type SiteRules } from './anchors.js';
export type { Dialect } from './markdown/syntax.js';
export { PageExtractor, type PageListeners } from './page-extractor.js';
