import libraries from '../../libraries.cjs';
import { Passage } from '../passage.js';
import { decoderFor } from './charset.js';

const ENCODED_WORD = '=\\?[^?\\s]+\\?[bq]\\?[^?]*\\?=';
/** White space between encoded words is no part of the text (RFC 2047 section 6.2), so a link may span them. */
const ENCODED_WORDS = `${ENCODED_WORD}(?:\\s*${ENCODED_WORD}){0,1000}`;
/** Identifiers look like addresses, and are none. */
const IDENTIFIERS = '^(?:(?:resent-)?message-id|in-reply-to|references|content-id):(?:\\s*<[^<>:\\s]*>)+';
const NOT_AS_WRITTEN = new RegExp(`${ENCODED_WORDS}|${IDENTIFIERS}`, 'gim');

/** The text of a block of headers. Folding needs no undoing: it leaves white space, and the finder joins `<…>`. */
export function decodeHeaders(bytes: Buffer): Passage {
  const decoder = decoderFor('');
  const passage = new Passage(decoder.write(bytes) + (decoder.end() ?? ''));
  passage.unescape(passage.source, 0, NOT_AS_WRITTEN, (text) =>
    text.startsWith('=') ? libraries.libmime().decodeWords(text) : '',
  );
  return passage;
}
