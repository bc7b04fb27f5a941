export * from '@urikit/client';
