/**
 * HTTP messages in the style of PSR-7, their streams, and the server side. It needs Node.
 *
 * @module urikit/http
 */
export * from '@urikit/http';
