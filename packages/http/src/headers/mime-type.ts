import libraries from '../libraries.cjs';

export class MimeType {
  /** `'PNG'` gives `'image/png'`, and an unknown extension null. */
  static fromExtension(extension: string): string | null {
    return libraries.mimeTypes().types[extension.replace(/^\./, '').toLowerCase()] ?? null;
  }

  static fromFilename(filename: string): string | null {
    return filename.includes('.') ? MimeType.fromExtension(filename.slice(filename.lastIndexOf('.'))) : null;
  }
}
