/**
 * The links in Markdown, HTML and POD, and linking the text of existing HTML.
 *
 * @module urikit/documents
 */
export * from '@urikit/find/documents';
