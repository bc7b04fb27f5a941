import mime from 'mime-types';

export class MimeType {
  /** `'PNG'` gives `'image/png'`, and an unknown extension null. */
  static fromExtension(extension: string): string | null {
    return mime.types[extension.replace(/^\./, '').toLowerCase()] ?? null;
  }

  static fromFilename(filename: string): string | null {
    return filename.includes('.') ? MimeType.fromExtension(filename.slice(filename.lastIndexOf('.'))) : null;
  }
}
