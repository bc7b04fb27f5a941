import { DecodingMode, EntityDecoder, htmlDecodeTree } from 'entities/decode';
import type { Attribute, Text } from './html-tokenizer.js';

/** Text that is the source's own from `start` to `end`, or that the one entity there stands for. */
export interface Piece {
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly isEntity: boolean;
}

function literal(text: string, start: number): Piece {
  return { text, start, end: start + text.length, isEntity: false };
}

function decode(written: string, origin: number, mode: DecodingMode): Piece[] {
  const pieces: Piece[] = [];
  let text = '';
  let decoder: EntityDecoder | undefined;
  let copied = 0;
  for (let index = written.indexOf('&'); index >= 0; index = written.indexOf('&', index + 1)) {
    text = '';
    decoder ??= new EntityDecoder(htmlDecodeTree, (codePoint) => (text += String.fromCodePoint(codePoint)));
    decoder.startEntity(mode);
    const read = decoder.write(written, index + 1);
    const length = read < 0 ? decoder.end() : read;
    if (length === 0) continue;
    if (index > copied) pieces.push(literal(written.slice(copied, index), origin + copied));
    copied = index + length;
    pieces.push({ text, start: origin + index, end: origin + copied, isEntity: true });
  }
  if (copied < written.length) pieces.push(literal(written.slice(copied), origin + copied));
  return pieces;
}

export function attributePieces({ value, start }: Attribute): Piece[] {
  return decode(value, start, DecodingMode.Attribute);
}

/** Of the elements that hold raw text, only `title` and `textarea` have entities. */
export function textPieces({ written, start, rawIn }: Text): Piece[] {
  const hasEntities = rawIn === undefined || rawIn === 'title' || rawIn === 'textarea';
  return hasEntities ? decode(written, start, DecodingMode.Legacy) : [literal(written, start)];
}
