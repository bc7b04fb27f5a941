export { buildQuery, type BuildQueryOptions, parseQuery } from './query-schema.js';
export type { QuerySource } from './query-source.js';
export { iriSchema, type UriConstraint, uriSchema, type UriSchemaOptions } from './uri-schema.js';
export { type TypedRoute, typedRoute, type TypedRouteOptions } from './typed-route.js';
