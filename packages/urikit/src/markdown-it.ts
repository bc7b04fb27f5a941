/**
 * A plugin that links the URLs and e-mail addresses in what markdown-it renders.
 *
 * @module urikit/markdown-it
 */
export * from '@urikit/find/markdown-it';
