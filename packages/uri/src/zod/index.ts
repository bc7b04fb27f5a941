export { buildQuery, parseQuery } from './query-schema.js';
export { iriSchema, type UriConstraint, uriSchema, type UriSchemaOptions } from './uri-schema.js';
