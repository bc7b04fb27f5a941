import { PassThrough } from 'node:stream';
import { StreamError } from '../errors.js';
import type { Data } from './bytes.js';
import { PumpStream } from './pump-stream.js';
import { ignore, type Metadata } from './stream.js';

/** A form of the npm package `form-data`. It calls itself `FormData`, but is a Node stream of the oldest kind. */
export interface PackageForm {
  /** The text that separates the form's parts. */
  getBoundary(): string;
  /** Reports the form's size in bytes, or an error if a part does not know its own. */
  getLength(callback: (error: Error | null, length: number) => void): void;
  /** Listens for the failure of a part. */
  on(event: 'error', listener: (error: Error) => void): unknown;
  /** Writes the encoded form, which can be done once. */
  pipe(destination: NodeJS.WritableStream): unknown;
}

type Part = { source?: { destroy?(): void } } | null | undefined;

/** The package has no public way to tell that a form was read, nor to close its files. */
interface Internals {
  _released?: boolean;
  _streams?: Part[];
}

export function isPackageForm(value: unknown): value is PackageForm {
  return (
    typeof value === 'object' &&
    value !== null &&
    'getBoundary' in value &&
    'getLength' in value &&
    'pipe' in value
  );
}

/** The bytes of such a form, which can be read once. */
export class PackageFormStream extends PumpStream {
  readonly #form: PackageForm;

  constructor(form: PackageForm & Internals, metadata: Metadata | undefined) {
    const bytes = new PassThrough().on('error', ignore);
    form.on('error', (error) => bytes.destroy(error));
    // A form forgets its parts when one fails. Those of a form that is being read belong to its reader.
    const parts = form._released ? [] : [...(form._streams ?? [])];
    let chunks: AsyncIterator<Data, undefined> | undefined;
    const pump = async (): Promise<Data | undefined> => {
      if (chunks === undefined) {
        if (form._released) throw new StreamError('spent', 'The form was read already');
        chunks = bytes[Symbol.asyncIterator]();
        form.pipe(bytes);
      }
      return (await chunks.next()).value;
    };
    const onClose = (): void => {
      bytes.destroy();
      for (const part of parts) part?.source?.destroy?.();
    };
    const mediaType = `multipart/form-data; boundary=${form.getBoundary()}`;
    super(pump, { onClose, source: form, metadata: { mediaType, ...metadata } });
    this.#form = form;
  }

  protected override measure(): Promise<number | null> {
    return new Promise((resolve) => {
      this.#form.getLength((error, length) => {
        resolve(error === null && Number.isSafeInteger(length) ? length : null);
      });
    });
  }
}
