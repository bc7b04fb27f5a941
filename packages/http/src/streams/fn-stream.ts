import { InvalidArgumentError } from '@urikit/uri';
import { checkFunction, checkKeys } from '@urikit/uri/internal';
import { StreamDecorator } from './stream-decorator.js';
import { Stream } from './stream.js';

// prettier-ignore
const METHODS = [
  'read', 'write', 'seek', 'rewind', 'tell', 'eof', 'getSize', 'getContents', 'isReadable', 'isWritable', 'isSeekable', 'close',
  'detach', 'getMetadata',
] satisfies (keyof StreamMethods)[];

/** The methods that a `FnStream` can be given. Others, such as `text`, are built on these. */
export type StreamMethods = Partial<
  Pick<
    Stream,
    | 'read'
    | 'write'
    | 'seek'
    | 'rewind'
    | 'tell'
    | 'eof'
    | 'getSize'
    | 'getContents'
    | 'isReadable'
    | 'isWritable'
    | 'isSeekable'
    | 'close'
    | 'detach'
    | 'getMetadata'
  >
>;

function missing(name: string): () => never {
  return () => {
    throw new InvalidArgumentError(`This FnStream was given no ${name}()`);
  };
}

/** A stream whose every method throws. */
function blankStream(): Stream {
  const methods = Object.fromEntries(METHODS.map((name) => [name, missing(name)]));
  return Object.assign(Object.create(Stream.prototype) as Stream, methods);
}

/**
 * A stream made of functions, for tests and small changes.
 *
 * @example
 * const stream = new FnStream({ getSize: async () => 7 });
 * await stream.getSize(); // => 7
 * stream.tell(); // throws InvalidArgumentError
 */
export class FnStream extends StreamDecorator {
  /** A method that is not in `methods` goes to `inner`. Without `inner`, calling it throws `InvalidArgumentError`. */
  constructor(methods: StreamMethods, inner?: Stream) {
    super(typeof inner === 'object' && (inner as unknown) !== null ? inner : blankStream());
    checkKeys('Stream methods', methods, METHODS);
    for (const [name, method] of Object.entries<unknown>(methods)) {
      if (!method) continue;
      checkFunction(name, method);
      Object.assign(this, { [name]: method });
    }
  }

  /**
   * A stream that has these methods, and forwards the others to `stream`.
   *
   * @example
   * const stream = FnStream.decorate(Utils.streamFor('hello'), { getSize: async () => null });
   * [await stream.getSize(), await stream.text()]; // => [null, 'hello']
   */
  static decorate(stream: Stream, methods: StreamMethods): FnStream {
    return new FnStream(methods, stream);
  }
}
