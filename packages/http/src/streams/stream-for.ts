import type { Readable } from 'node:stream';
import { types } from 'node:util';
import { InvalidArgumentError, Query } from '@urikit/uri';
import { optionsIn, typeName } from '@urikit/uri/internal';
import { StreamError } from '../errors.js';
import { BlobStream } from './blob-stream.js';
import { type Data, toBytes } from './bytes.js';
import { isPackageForm, type PackageForm, PackageFormStream } from './package-form-stream.js';
import { type Pump, PumpStream } from './pump-stream.js';
import { ignore, type Metadata, Stream } from './stream.js';
import { TemporaryStream } from './temporary-stream.js';

/**
 * What can be a body. A Node stream counts as an async iterable. A number, a boolean, a `Query` or `URLSearchParams`
 * becomes its text, and null is empty. A plain object is refused, so stringify JSON first.
 */
export type StreamSource =
  | Stream
  | Data
  | ArrayBuffer
  | Blob
  | ReadableStream
  | Iterable<Data>
  | AsyncIterable<Data>
  | Pump
  | PackageForm
  | URLSearchParams
  | Query
  | number
  | boolean
  | null
  | undefined;

/** The options of `Utils.streamFor`. They are ignored for a source that is a `Stream` already. */
export interface StreamOptions {
  /**
   * The size in bytes of a source that does not know its own. If it ends short of that, the read rejects with
   * `truncated`.
   */
  size?: number | undefined;
  /** Facts for `getMetadata` to give. */
  metadata?: Metadata;
}

/** Node's own, or one of a package such as `readable-stream`. */
function isNodeStream(source: object): source is Readable {
  return 'pipe' in source && 'on' in source && 'destroy' in source;
}

/** A `Map`, `FormData` or `Headers` is iterable, but its entries are no bytes. */
function isKeyed(source: object): boolean {
  return 'entries' in source && 'get' in source;
}

function refusal(source: unknown): InvalidArgumentError {
  return new InvalidArgumentError(
    `A body cannot be made of this ${typeName(source)}; for JSON, stringify it first`,
  );
}

function fromIterable(source: Iterable<Data> | AsyncIterable<Data>, options: StreamOptions): Stream {
  // A Node stream that fails before it is read would end the process; its iterator gives the error later.
  if (isNodeStream(source)) source.on('error', ignore);
  const isSpent = isNodeStream(source) && source.readableEnded && source.readableDidRead;
  const iterator =
    Symbol.asyncIterator in source ? source[Symbol.asyncIterator]() : source[Symbol.iterator]();
  const pump = async (): Promise<Uint8Array | false> => {
    if (isSpent) throw new StreamError('spent', 'The Node stream was read to its end already');
    const next = await iterator.next();
    return next.done ? false : toBytes(next.value);
  };
  const onClose = (): void => {
    if (isNodeStream(source)) source.destroy();
    // Not awaited: a generator that is waiting for data returns only after that.
    else Promise.resolve(iterator.return?.()).catch(ignore);
  };
  return new PumpStream(pump, {
    size: options.size,
    metadata: { uri: (source as { path?: unknown }).path, ...options.metadata },
    onClose,
    source,
  });
}

function fromWebStream(source: ReadableStream, options: StreamOptions): Stream {
  let reader: ReadableStreamDefaultReader | undefined;
  const pump = async (): Promise<Data | undefined> => {
    if (reader === undefined && source.locked)
      throw new StreamError('spent', 'The web stream has another reader');
    return (await (reader ??= source.getReader()).read()).value as Data | undefined;
  };
  return new PumpStream(pump, {
    ...options,
    onClose: () => (reader ?? source).cancel().catch(ignore),
    source,
  });
}

/** A `Stream` for any source. Text and bytes are copied into a `TemporaryStream`. */
export function streamFor(source: StreamSource = '', options: StreamOptions = {}): Stream {
  if (typeof source === 'string') return new TemporaryStream(source, options);
  if (source instanceof Stream) return source;
  const given = optionsIn(options);
  if (typeof source === 'function') return new PumpStream(source, given);
  if (typeof source === 'symbol') throw refusal(source);
  if (
    source === null ||
    typeof source !== 'object' ||
    source instanceof URLSearchParams ||
    source instanceof Query
  )
    return new TemporaryStream(String(source ?? ''), given);
  if (ArrayBuffer.isView(source)) return new TemporaryStream(source, given);
  if (types.isAnyArrayBuffer(source)) return new TemporaryStream(new Uint8Array(source), given);
  if (source instanceof Blob) return new BlobStream(source, given.metadata);
  if ('getReader' in source) return fromWebStream(source, given);
  if (isPackageForm(source)) return new PackageFormStream(source, given.metadata);
  if (Symbol.asyncIterator in source || (Symbol.iterator in source && !isKeyed(source)))
    return fromIterable(source, given);
  throw refusal(source);
}
