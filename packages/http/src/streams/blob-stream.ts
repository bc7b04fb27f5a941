import { BaseStream, READ_ONLY } from './base-stream.js';
import type { Metadata } from './stream.js';

export class BlobStream extends BaseStream {
  constructor(
    private readonly blob: Blob,
    metadata?: Metadata,
  ) {
    super(READ_ONLY, { uri: (blob as Partial<File>).name, mediaType: blob.type || undefined, ...metadata });
  }

  protected override knownSize(): number {
    return this.blob.size;
  }

  protected async pull(length: number): Promise<Uint8Array> {
    return new Uint8Array(await this.blob.slice(this.position, this.position + length).arrayBuffer());
  }

  protected override wrapped(): Blob {
    return this.blob;
  }
}
