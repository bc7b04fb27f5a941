import { lastAtOrBefore } from '../binary-search.js';
import { HtmlContext } from './html-context.js';
import { BLOCKS, TABLE_PARTS, VOID } from './html-elements.js';
import { type Piece, textPieces } from './html-entities.js';
import { htmlTokens, type Tag } from './html-tokenizer.js';

interface PlacedPiece extends Piece {
  /** Where it starts in the shown text. */
  readonly index: number;
  /** Pieces with the same number have no markup but `<wbr>` between them. */
  readonly run: number;
}

/** In a span of code these would make the prose beside it pass for a line of code. */
const SIGN_OF_CODE = /[()[\]{};=&|*#>?/]|(?<=\bimport) /g;

/**
 * The text of HTML as a reader sees it: a word goes on through inline tags and comments. It includes the text of
 * links and of code, so a finder sees the same text before and after links are put in.
 */
export class ShownText {
  #text = '';
  /** The pieces in which a link may stand. */
  readonly #pieces: PlacedPiece[] = [];
  readonly #starts: number[] = [];
  readonly #openBlocks = new Map<string, number>();

  constructor(html: string) {
    const context = new HtmlContext(html);
    let run = 0;
    for (const token of htmlTokens(html, context)) {
      const wasInTable = context.isInTable;
      context.pass(token);
      if (token.type !== 'text' && !(token.type === 'start-tag' && token.name === 'wbr')) run++;
      if (context.isInTemplate || token.type === 'comment') continue;
      if (token.type !== 'text') {
        if (TABLE_PARTS.has(token.name) ? wasInTable : this.#breaksLine(token)) this.#text += '\n';
      } else if (token.rawIn === undefined) {
        for (const piece of textPieces(token)) {
          if (context.allowsLink) this.#add(piece, run);
          else
            this.#add(
              context.isInCode ? { ...piece, text: piece.text.replace(SIGN_OF_CODE, '_') } : piece,
              undefined,
            );
        }
      }
    }
  }

  get text(): string {
    return this.#text;
  }

  /** Where a part of the text stands in the HTML, or null unless one `<a>` can go around it there. */
  sourceOf(start: number, end: number): { start: number; end: number } | null {
    const [first, last] = [this.#pieceAt(start), this.#pieceAt(end - 1)];
    if (first === undefined || first.run !== last?.run) return null;
    const [before, after] = [start - first.index, last.index + last.text.length - end];
    // One entity may stand for two characters.
    if ((first.isEntity && before > 0) || (last.isEntity && after > 0)) return null;
    return { start: first.start + before, end: last.end - after };
  }

  /** A parser drops a NUL, so a word goes on through one. */
  #add({ text: whole, start: origin, end, isEntity }: Piece, run: number | undefined): void {
    let start = origin;
    for (const text of whole.includes('\0') ? whole.split('\0') : [whole]) {
      if (run !== undefined && text !== '') {
        const index = this.#text.length;
        this.#starts.push(index);
        this.#pieces.push({ text, start, end: isEntity ? end : start + text.length, isEntity, index, run });
      }
      this.#text += text;
      start += text.length + 1;
    }
  }

  /** A parser ignores an end tag that has nothing to end, but for `</p>` and `</br>`. */
  #breaksLine({ type, name }: Tag): boolean {
    if (!BLOCKS.has(name)) return false;
    if (name === 'p' || name === 'br') return true;
    const open = this.#openBlocks.get(name) ?? 0;
    if (type === 'end-tag' && open === 0) return false;
    if (!VOID.has(name)) this.#openBlocks.set(name, type === 'end-tag' ? open - 1 : open + 1);
    return true;
  }

  #pieceAt(index: number): PlacedPiece | undefined {
    const piece = this.#pieces[lastAtOrBefore(this.#starts, index)];
    return piece && index >= piece.index && index < piece.index + piece.text.length ? piece : undefined;
  }
}
