import { InvalidArgumentError } from '@urikit/uri';
import { checkString, matchEnd } from '@urikit/uri/internal';
import { withoutIdleEscapes } from '../patterns.js';

const ASCII = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code));

/** A character-class body that a hook gave, compiled. ASCII is answered from a table. */
export class CharacterSet {
  /** The class, brackets included, for a pattern with the `u` flag. */
  readonly source: string;
  readonly #one: RegExp;
  readonly #ascii: readonly boolean[];

  constructor(hook: string, body: string) {
    this.source = `[${withoutIdleEscapes(checkString(`The result of ${hook}()`, body))}]`;
    try {
      this.#one = new RegExp(this.source, 'uy');
    } catch {
      throw new InvalidArgumentError(
        `${hook}() must give what stands between [ and ] in a pattern with the u flag`,
      );
    }
    this.#ascii = ASCII.map((character) => matchEnd(this.#one, character, 0) > 0);
  }

  /** Whether the character at `index` is in the set. */
  has(text: string, index: number): boolean {
    return (
      index < text.length && (this.#ascii[text.charCodeAt(index)] ?? matchEnd(this.#one, text, index) > 0)
    );
  }

  /** A class of the set's ASCII characters, less those that `except` matches. */
  asciiSource(except: RegExp): string {
    const kept = ASCII.filter((character, code) => this.#ascii[code] && !except.test(character));
    return `[${kept.map((character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`).join('')}]`;
  }

  /** `text` without the set's characters at its end. A loop, since `/[…]+$/` takes quadratic time. */
  trimEnd(text: string): string {
    let end = text.length;
    while (end > 0) {
      const last = end > 1 && (text.codePointAt(end - 2) ?? 0) > 0xffff ? end - 2 : end - 1;
      if (!this.has(text, last)) break;
      end = last;
    }
    return text.slice(0, end);
  }
}
