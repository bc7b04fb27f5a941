// Mail's own decoders give bytes with no trace of where they stood, so the two transfer encodings are undone here.
import type { Decoder } from '../../input/text-reader.js';
import { Passage } from '../passage.js';

/** A soft line break, or an escaped byte (RFC 2045 section 6.7). */
const QUOTED = /(=[ \t]*(?:\r?\n|$)|=[\da-f]{2})/i;
const BASE64_RUN = /[a-z\d+/]+=*/gi;

const bytesOf = (text: string): Buffer => Buffer.from(text, 'latin1');

/** Turns a part's body into text. It takes whole lines, as Latin-1 strings with one character for each byte. */
export class BodyDecoder {
  /** Base64 digits short of a group of four. */
  #digits = '';

  constructor(
    private readonly transferEncoding: string,
    private readonly charset: Decoder,
  ) {}

  write(lines: string): Passage {
    if (this.transferEncoding === 'base64') return this.#base64(lines);
    if (this.transferEncoding === 'quoted-printable') return this.#quotedPrintable(lines);
    return Passage.verbatim(this.charset.write(bytesOf(lines)));
  }

  /** Adds what was held back for more that never came. */
  finish(passage: Passage): Passage {
    const rest = this.charset.write(Buffer.from(this.#digits, 'base64')) + (this.charset.end() ?? '');
    passage.put(rest, passage.source.length);
    return passage;
  }

  #quotedPrintable(lines: string): Passage {
    const passage = new Passage(lines);
    let at = 0;
    /** Where the character starts whose bytes are being read. */
    let origin = 0;
    for (const [index, piece] of lines.split(QUOTED).entries()) {
      const isEscape = index % 2 === 1;
      const text = this.charset.write(isEscape ? Buffer.from(piece.slice(1), 'hex') : bytesOf(piece));
      const finished = Math.max(0, isEscape ? text.length : text.length - piece.length);
      passage.put(text.slice(0, finished), origin);
      // The piece may start with bytes that end a character or a shift of ISO-2022, so it is aligned by its end.
      passage.copy(text.slice(finished), at + piece.length - (text.length - finished));
      at += piece.length;
      if (text !== '') origin = at;
    }
    return passage;
  }

  /** A character of the text has no column of its own, so it stands for the start of its line. */
  #base64(lines: string): Passage {
    const passage = new Passage(lines);
    for (const { 0: run, index } of lines.matchAll(BASE64_RUN)) {
      const digits = this.#digits + run;
      const length = run.endsWith('=') ? digits.length : digits.length - (digits.length % 4);
      this.#digits = digits.slice(length);
      passage.put(this.charset.write(Buffer.from(digits.slice(0, length), 'base64')), index);
    }
    return passage;
  }
}
