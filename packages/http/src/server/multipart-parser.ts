import { RequestError } from '../errors.js';
import { UploadedFile } from '../messages/uploaded-file.js';
import { ignore, type Stream } from '../streams/stream.js';
import { TemporaryStream } from '../streams/temporary-stream.js';
import { nameIn, parametersOf, parsePartHead, type PartHead } from './part-head.js';
import { PartReader } from './part-reader.js';
import { tooLarge } from './request-body.js';
import { decodeExactly, decodeUtf8Or } from './request-text.js';
import type { ServerSettings } from './server-settings.js';

interface Form {
  readonly fields: [name: string, value: string][];
  readonly uploads: [name: string, file: UploadedFile][];
}

/** A file name without the folders of any system. `.` and `..` name no file. */
function lastSegment(path: string): string {
  const name = path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
  return name === '.' || name === '..' ? '' : name;
}

/** Gathers a form's parts within the limits. Text is decoded last, as any field may name the charset. */
class FormReader {
  readonly #fields: { head: PartHead; bytes: Buffer }[] = [];
  readonly #files: { head: PartHead; store: TemporaryStream; size: number }[] = [];
  #fieldBytes = 0;

  constructor(
    private readonly parts: PartReader,
    private readonly limits: ServerSettings['limits'],
  ) {}

  async read(outerCharset: string | undefined): Promise<Form> {
    const { maxParts } = this.limits;
    try {
      for await (const lines of this.parts.heads()) {
        if (this.#fields.length + this.#files.length >= maxParts) throw tooLarge('maxParts', maxParts);
        const head = parsePartHead(lines);
        await (head.isFile ? this.#readFile(head) : this.#readField(head));
      }
      return this.#decode(outerCharset);
    } catch (error) {
      await Promise.all(this.#files.map(({ store }) => store.close().catch(ignore)));
      throw error;
    }
  }

  async #readField(head: PartHead): Promise<void> {
    const { maxParsedSize } = this.limits;
    const chunks: Buffer[] = [];
    this.#fieldBytes += [...head.disposition.values()].join('').length;
    for await (const chunk of this.parts.content()) {
      this.#fieldBytes += chunk.length;
      if (this.#fieldBytes > maxParsedSize) break;
      chunks.push(chunk);
    }
    if (this.#fieldBytes > maxParsedSize) throw tooLarge('maxParsedSize', maxParsedSize);
    this.#fields.push({ head, bytes: Buffer.concat(chunks) });
  }

  async #readFile(head: PartHead): Promise<void> {
    const { maxFiles, maxFileSize } = this.limits;
    if (this.#files.length >= maxFiles) throw tooLarge('maxFiles', maxFiles);
    const file = { head, store: new TemporaryStream(), size: 0 };
    this.#files.push(file);
    for await (const chunk of this.parts.content()) {
      file.size += chunk.length;
      if (file.size > maxFileSize) throw tooLarge('maxFileSize', maxFileSize);
      await file.store.write(chunk);
    }
    await file.store.rewind();
  }

  /** A field is in its own charset, or else in the one that the field `_charset_` names (RFC 7578 section 4.6). */
  #decode(outerCharset: string | undefined): Form {
    const named = this.#fields.find(
      ({ head, bytes }) => head.disposition.get('name') === '_charset_' && bytes.length > 0,
    );
    const formCharset = named?.bytes.toString();
    const name = (head: PartHead, key: string): string | undefined =>
      nameIn(head, key, formCharset ?? outerCharset);
    return {
      fields: this.#fields.map(({ head, bytes }) => {
        const charset = head.charset ?? formCharset;
        const value = charset ? decodeExactly(bytes, charset) : decodeUtf8Or(bytes, outerCharset);
        return [name(head, 'name') ?? '', value];
      }),
      uploads: this.#files.map(({ head, store, size }) => {
        const path = name(head, 'filename');
        const filename = path === undefined ? null : lastSegment(path);
        // A browser sends a file input that was left empty as a part with no name and no content.
        const error = size === 0 && !filename ? UploadedFile.UPLOAD_ERR_NO_FILE : UploadedFile.UPLOAD_ERR_OK;
        return [name(head, 'name') ?? '', new UploadedFile(store, size, error, filename, head.mediaType)];
      }),
    };
  }
}

/** Reads a whole `multipart/form-data` body. No part is skipped, and if it fails no upload is left open. */
export async function readMultipart(
  body: Stream,
  contentType: string,
  limits: ServerSettings['limits'],
): Promise<Form> {
  const parameters = parametersOf(contentType);
  const boundary = parameters.get('boundary');
  if (!boundary) throw new RequestError('invalid-body', 'The Content-Type names no valid boundary');
  return new FormReader(new PartReader(body, boundary), limits).read(parameters.get('charset'));
}
