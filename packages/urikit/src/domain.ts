export * from '@urikit/uri/domain';
