// A file's name need not be UTF-8. In such a name each byte beyond ASCII stands as a lone surrogate, as in Python.
import { isUtf8 } from 'node:buffer';
import { type Dirent, readdirSync } from 'node:fs';

const ESCAPED_BYTE = /([\udc80-\udcff])/u;
const ESCAPE_BASE = 0xdc00;

export function nameOf(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  return Array.from(bytes, (byte) => String.fromCharCode(byte < 0x80 ? byte : ESCAPE_BASE + byte)).join('');
}

/** The path as the system knows it. */
export function onDisk(path: string): string | Buffer {
  if (!ESCAPED_BYTE.test(path)) return path;
  const parts = path.split(ESCAPED_BYTE);
  return Buffer.concat(
    parts.map((part, index) =>
      index % 2 === 0 ? Buffer.from(part) : Buffer.of(part.charCodeAt(0) - ESCAPE_BASE),
    ),
  );
}

export function entriesOf(folder: string): Dirent[] {
  const entries = readdirSync(onDisk(folder), { withFileTypes: true });
  if (!entries.some(({ name }) => name.includes('\ufffd'))) return entries;
  const exact = readdirSync(onDisk(folder), {
    withFileTypes: true,
    encoding: 'buffer',
  }) as unknown as Dirent[];
  return exact.map((entry) => Object.assign(entry, { name: nameOf(entry.name as unknown as Buffer) }));
}
