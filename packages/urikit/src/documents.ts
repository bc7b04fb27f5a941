export * from '@urikit/find/documents';
