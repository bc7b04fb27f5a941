/**
 * Bytes as text in a charset of the Encoding Standard. Throws for any other name, and with `fatal` for bytes that the
 * charset does not have. A byte-order mark stays.
 */
export function decodeCharset(bytes: Uint8Array, charset: string, { fatal = false } = {}): string {
  const decoder = new TextDecoder(charset, { fatal, ignoreBOM: true });
  // Without `stream`, Node 20 reads Windows-1252 as Latin-1, which has control characters in place of `€` and `“`.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}
