/**
 * Registrable domains and public suffixes, by the Public Suffix List.
 *
 * @module urikit/domain
 */
export * from '@urikit/uri/domain';
