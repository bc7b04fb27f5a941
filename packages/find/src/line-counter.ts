/** A place in a text. */
export interface Position {
  /** Counts from 1. A line ends with LF, CRLF or CR. */
  readonly line: number;
  /** Counts from 1, in UTF-16 code units. */
  readonly column: number;
}

/** Follows the position through text that is fed to it in order. A line ends with LF, CRLF or CR. */
export class LineCounter {
  #line = 1;
  #column = 1;
  #isAfterReturn = false;

  get position(): Position {
    return { line: this.#line, column: this.#column };
  }

  feed(text: string): void {
    if (text === '') return;
    const lineEnd = /\r\n?|\n/g;
    let lineStart = this.#isAfterReturn && text.startsWith('\n') ? 1 : 0;
    lineEnd.lastIndex = lineStart;
    while (lineEnd.test(text)) {
      this.#line++;
      this.#column = 1;
      lineStart = lineEnd.lastIndex;
    }
    this.#column += text.length - lineStart;
    this.#isAfterReturn = text.endsWith('\r');
  }
}
