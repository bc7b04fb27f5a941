import type { BusboyFileStream, BusboyInstance } from '@fastify/busboy';
import { RequestError } from '../errors.js';
import libraries from '../libraries.cjs';
import { UploadedFile } from '../messages/uploaded-file.js';
import { asBuffer } from '../streams/bytes.js';
import { firstOf } from '../streams/events.js';
import { ignore, type Stream } from '../streams/stream.js';
import { TemporaryStream } from '../streams/temporary-stream.js';
import { tooLarge } from './request-body.js';
import type { ServerSettings } from './server-settings.js';

interface Form {
  readonly fields: [name: string, value: string][];
  readonly uploads: [name: string, file: UploadedFile][];
}

type Limits = ServerSettings['limits'];

const malformed = (): RequestError =>
  new RequestError('invalid-body', 'The multipart body is malformed or cut short');

/** Browsers write these three characters of a name as escapes. */
const unescapeName = (name = ''): string => name.replace(/%(?:22|0D|0A)/g, decodeURIComponent);

/** Feeds one body to the parser, and stops at the first fault. */
class FormReader {
  readonly fields: Form['fields'] = [];
  readonly #uploads: Promise<Form['uploads'][number]>[] = [];
  readonly #sources: BusboyFileStream[] = [];
  readonly #stores: TemporaryStream[] = [];
  #fieldBytes = 0;
  #failure: Error | undefined;

  constructor(
    private readonly parser: BusboyInstance,
    private readonly limits: Limits,
  ) {
    parser.on('error', () => {
      this.#fail(malformed());
    });
    parser.on('partsLimit', () => {
      this.#fail(tooLarge('maxParts', limits.maxParts));
    });
    parser.on('filesLimit', () => {
      this.#fail(tooLarge('maxFiles', limits.maxFiles));
    });
    parser.on('field', (name: string | undefined, value, _isNameCut, isValueCut) => {
      this.#fieldBytes += Buffer.byteLength(`${name ?? ''}${value}`);
      if (isValueCut || this.#fieldBytes > limits.maxParsedSize)
        this.#fail(tooLarge('maxParsedSize', limits.maxParsedSize));
      else this.fields.push([unescapeName(name), value]);
    });
    parser.on('file', (name, source, filename: string | undefined, _encoding, mediaType) => {
      source.on('error', () => {
        this.#fail(malformed());
      });
      if (this.#failure !== undefined) return;
      this.#sources.push(
        source.on('limit', () => {
          this.#fail(tooLarge('maxFileSize', limits.maxFileSize));
        }),
      );
      const upload = this.#store(source, filename, mediaType).then((file): Form['uploads'][number] => [
        unescapeName(name),
        file,
      ]);
      upload.catch((error: unknown) => {
        this.#fail(error as Error);
      });
      this.#uploads.push(upload);
    });
  }

  async read(body: Stream): Promise<Form> {
    const { parser } = this;
    try {
      const finished = firstOf(parser, 'finish', 'failure');
      for await (const chunk of body) {
        if (this.#failure === undefined && !parser.write(asBuffer(chunk)) && !this.#hasFailed())
          await firstOf(parser, 'drain', 'finish', 'failure');
        if (this.#hasFailed()) break;
      }
      if (!this.#hasFailed()) parser.end();
      await finished;
      const uploads = this.#hasFailed() ? [] : await Promise.all(this.#uploads);
      if (this.#failure !== undefined) throw this.#failure;
      return { fields: this.fields, uploads };
    } catch (error) {
      this.#fail(error as Error);
      await Promise.allSettled(this.#uploads);
      await Promise.all(this.#stores.map((store) => store.close().catch(ignore)));
      throw this.#failure ?? error;
    }
  }

  #hasFailed(): boolean {
    return this.#failure !== undefined;
  }

  #fail(error: Error): void {
    this.#failure ??= error;
    for (const source of this.#sources) source.destroy();
    this.parser.emit('failure');
  }

  async #store(
    source: BusboyFileStream,
    filename: string | undefined,
    mediaType: string,
  ): Promise<UploadedFile> {
    const store = new TemporaryStream();
    this.#stores.push(store);
    for await (const chunk of source) await store.write(chunk as Buffer);
    const size = store.tell();
    await store.rewind();
    // A browser sends a file input that was left empty as a part with no name and no content.
    const error = size === 0 && !filename ? UploadedFile.UPLOAD_ERR_NO_FILE : UploadedFile.UPLOAD_ERR_OK;
    return new UploadedFile(
      store,
      size,
      error,
      filename === undefined ? null : unescapeName(filename),
      mediaType,
    );
  }
}

/** Reads a whole `multipart/form-data` body. If it fails, no upload is left open. */
export async function readMultipart(body: Stream, contentType: string, limits: Limits): Promise<Form> {
  const { Busboy } = libraries.busboy();
  let parser: BusboyInstance;
  try {
    parser = new Busboy({
      headers: { 'content-type': contentType },
      limits: {
        parts: limits.maxParts,
        files: limits.maxFiles,
        fileSize: limits.maxFileSize,
        fieldSize: limits.maxParsedSize,
      },
    });
  } catch {
    throw new RequestError('invalid-body', 'The Content-Type names no valid boundary');
  }
  return new FormReader(parser, limits).read(body);
}
