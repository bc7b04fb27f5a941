import { StreamError } from '../errors.js';
import { StreamDecorator } from './stream-decorator.js';

/**
 * Hides that a stream can seek, as for a test of code that must handle a body from the network.
 *
 * @example
 * await new NoSeekStream(Utils.streamFor('hello')).rewind(); // throws StreamError
 */
export class NoSeekStream extends StreamDecorator {
  /** Always false, whatever the stream underneath can do. */
  override isSeekable(): boolean {
    return false;
  }

  /** Always rejects with `not-seekable`. */
  override seek(): Promise<void> {
    return Promise.reject(new StreamError('not-seekable', 'The stream is not seekable'));
  }
}
