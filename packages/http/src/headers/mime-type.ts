import { checkString } from '@urikit/uri/internal';
import libraries from '../libraries.cjs';

export class MimeType {
  /** `'PNG'` gives `'image/png'`, and an unknown extension null. */
  static fromExtension(extension: string): string | null {
    checkString('An extension', extension);
    return libraries.mimeTypes().types[extension.replace(/^\./, '').toLowerCase()] ?? null;
  }

  static fromFilename(filename: string): string | null {
    checkString('A file name', filename);
    return filename.includes('.') ? MimeType.fromExtension(filename.slice(filename.lastIndexOf('.'))) : null;
  }
}
