import { toUri } from '@urikit/uri/internal';
import { copyToStream, copyToString, hash, readLine } from '../streams/consume.js';
import { tryFopen } from '../streams/lazy-open-stream.js';
import { streamFor } from '../streams/stream-for.js';
import { caselessRemove, modifyRequest } from './modify-request.js';

/** Guzzle's name for these functions. */
export const Utils = Object.freeze({
  caselessRemove,
  copyToStream,
  copyToString,
  hash,
  modifyRequest,
  readLine,
  streamFor,
  tryFopen,
  uriFor: toUri,
});
