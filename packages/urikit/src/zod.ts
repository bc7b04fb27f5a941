export * from '@urikit/uri/zod';
