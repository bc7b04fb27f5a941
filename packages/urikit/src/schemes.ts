export * from '@urikit/uri/schemes';
