// A module of its own, so that the command can load these formats on demand.
import { decodeCsv } from './csv.js';
import { decodeJson } from './json.js';

export { linksIn } from './reading.js';
export { Trail } from './trail.js';

export const DECODERS = { csv: decodeCsv, json: decodeJson };
