// A module of its own, so that the command can load this part of the finder on demand.
export { SchemelessFinder } from '@urikit/find';
