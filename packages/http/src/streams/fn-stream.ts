import { InvalidArgumentError } from '@urikit/uri';
import { checkKeys } from '@urikit/uri/internal';
import { StreamDecorator } from './stream-decorator.js';
import type { Stream } from './stream.js';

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

/** A stream made of functions, for tests and small changes. A method that was not given throws. */
export class FnStream extends StreamDecorator {
  constructor(methods: StreamMethods, inner?: Stream) {
    super(inner ?? (Object.fromEntries(METHODS.map((name) => [name, missing(name)])) as unknown as Stream));
    checkKeys('Stream methods', methods, METHODS);
    Object.assign(this, methods);
  }

  /** `stream` with some of its methods replaced. */
  static decorate(stream: Stream, methods: StreamMethods): FnStream {
    return new FnStream(methods, stream);
  }
}
