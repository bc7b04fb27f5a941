export * from '@urikit/http';
