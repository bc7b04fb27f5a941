import { InvalidArgumentError } from '@urikit/uri';
import { checkFunction, checkKeys } from '@urikit/uri/internal';
import { StreamDecorator } from './stream-decorator.js';
import { Stream } from './stream.js';

// prettier-ignore
const METHODS = [
  'read', 'write', 'seek', 'rewind', 'tell', 'eof', 'getSize', 'getContents', 'isReadable', 'isWritable', 'isSeekable', 'close',
  'detach', 'getMetadata',
] as const;

export type StreamMethods = Partial<Pick<Stream, (typeof METHODS)[number]>>;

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

/** A stream made of functions, for tests and small changes. A method that was not given throws. */
export class FnStream extends StreamDecorator {
  constructor(methods: StreamMethods, inner?: Stream) {
    super(inner ?? blankStream());
    checkKeys('Stream methods', methods, METHODS);
    for (const [name, method] of Object.entries<unknown>(methods)) {
      checkFunction(name, method);
      if (method !== undefined) Object.assign(this, { [name]: method });
    }
  }

  /** `stream` with some of its methods replaced. */
  static decorate(stream: Stream, methods: StreamMethods): FnStream {
    return new FnStream(methods, stream);
  }
}
