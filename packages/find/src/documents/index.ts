export type { Position } from '../line-counter.js';
export { DocumentError } from './document-error.js';
export {
  type DocumentContents,
  type DocumentLink,
  Extractor,
  type ExtractorOptions,
  type LinkKind,
  type Sighting,
} from './extractor.js';
export { HtmlExtractor, type MarkupOptions } from './html-extractor.js';
export { linkifyHtml } from './linkify-html.js';
export { MarkdownExtractor, type MarkdownOptions } from './markdown-extractor.js';
export { PodExtractor, type PodFields, type PodLink, type PodOptions } from './pod-extractor.js';
export type { PodParagraph } from './pod-paragraphs.js';
