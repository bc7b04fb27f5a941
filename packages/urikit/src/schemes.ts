/**
 * Typed views of `mailto:`, `data:`, `file:` and other URIs, and database connection strings.
 *
 * @module urikit/schemes
 */
export * from '@urikit/uri/schemes';
