export * from '@urikit/find';
export * from '@urikit/uri';
