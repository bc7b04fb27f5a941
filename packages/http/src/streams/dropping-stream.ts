import { checkLimit } from '@urikit/uri/toolkit';
import { type Data, toBytes } from './bytes.js';
import { StreamDecorator } from './stream-decorator.js';
import type { Stream } from './stream.js';

/** Drops what is written once the stream holds `maxLength` bytes. */
export class DroppingStream extends StreamDecorator {
  constructor(
    stream: Stream,
    private readonly maxLength: number,
  ) {
    super(stream);
    checkLimit('maxLength', maxLength);
  }

  override async write(data: Data): Promise<number> {
    const room = this.maxLength - ((await this.getSize()) ?? this.tell());
    return super.write(toBytes(data).subarray(0, Math.max(0, room)));
  }
}
