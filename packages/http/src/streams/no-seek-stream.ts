import { StreamError } from '../errors.js';
import { StreamDecorator } from './stream-decorator.js';

export class NoSeekStream extends StreamDecorator {
  override isSeekable(): boolean {
    return false;
  }

  override seek(): Promise<void> {
    return Promise.reject(new StreamError('not-seekable', 'The stream is not seekable'));
  }
}
