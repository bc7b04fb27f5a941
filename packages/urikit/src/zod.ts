/**
 * zod schemas for URIs, and typed query strings.
 *
 * @module urikit/zod
 */
export * from '@urikit/uri/zod';
