import { checkString, printed } from '@urikit/uri/internal';
import libraries from '../libraries.cjs';
import { loadLibrary } from '../load-library.js';

/**
 * Looks up the media type for a `Content-Type` header by a file's name. It never looks into the file.
 *
 * @example
 * MimeType.fromFilename('report.pdf'); // => 'application/pdf'
 */
export class MimeType {
  /**
   * The media type for an extension in any case, with or without its dot. An unknown one gives null.
   *
   * @example
   * MimeType.fromExtension('PNG'); // => 'image/png'
   */
  static fromExtension(extension: string): string | null {
    const name = checkString('An extension', printed(extension));
    const { types } = loadLibrary('mime-types', libraries.mimeTypes);
    return types[name.replace(/^\./, '').toLowerCase()] ?? null;
  }

  /** The media type for the last extension of a name or path, or null if that is missing or unknown. */
  static fromFilename(filename: string): string | null {
    const name = checkString('A file name', printed(filename));
    return name.includes('.') ? MimeType.fromExtension(name.slice(name.lastIndexOf('.'))) : null;
  }
}
