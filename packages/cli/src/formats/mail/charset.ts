import { isKnownEncoding, WESTERN } from '../../input/encodings.js';
import { type Decoder, GuessingDecoder } from '../../input/text-reader.js';
import libraries from '../../libraries.cjs';

/** A decoder for a part's charset. Where the label says little, or is unknown, the bytes decide as they do in a file. */
export function decoderFor(charset: string): Decoder {
  if (/^(?:utf-?8|(?:us-)?ascii|)$/i.test(charset)) return new GuessingDecoder();
  if (WESTERN.test(charset)) return libraries.iconv().getDecoder('windows-1252');
  if (isKnownEncoding(charset)) return libraries.iconv().getDecoder(charset);
  try {
    // It has ISO-2022-JP, which iconv-lite lacks.
    const decoder = new TextDecoder(charset);
    return { write: (bytes) => decoder.decode(bytes, { stream: true }), end: () => decoder.decode() };
  } catch {
    return new GuessingDecoder();
  }
}
