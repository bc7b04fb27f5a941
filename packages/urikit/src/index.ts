/**
 * `Uri` and its helpers, and the finders for links in text. It runs on Node and in browsers.
 *
 * @module urikit
 */
export * from '@urikit/find';
export * from '@urikit/uri';
