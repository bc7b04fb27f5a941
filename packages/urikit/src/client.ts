/**
 * An HTTP client in the style of Guzzle. It needs Node.
 *
 * @module urikit/client
 */
export * from '@urikit/client';
