import { InvalidArgumentError } from '@urikit/uri';
import { checkString, matchEnd } from '@urikit/uri/internal';
import { beyondAscii, type CharacterTest, CRUFT } from '../characters.js';
import { lazy, withoutIdleEscapes } from '../patterns.js';

export const ASCII = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code));

/** A class of characters, compiled. ASCII is answered from a table. */
export class CharacterSet {
  readonly #ascii: readonly boolean[];
  readonly #hasOther: CharacterTest;

  /** `ascii` says the same of ASCII as `body` does, so that text in ASCII never has to compile that. */
  constructor(ascii: RegExp, body: string) {
    this.#ascii = ASCII.map((character) => ascii.test(character));
    this.#hasOther = beyondAscii(body);
  }

  /** The set that a subclass's hook gave. */
  static from(hook: string, given: string): CharacterSet {
    const body = withoutIdleEscapes(checkString(`The result of ${hook}()`, given));
    try {
      return new CharacterSet(new RegExp(`[${body}]`, 'u'), body);
    } catch {
      throw new InvalidArgumentError(
        `${hook}() must give what stands between [ and ] in a pattern with the u flag`,
      );
    }
  }

  /** Whether the character at `index` is in the set. */
  has(text: string, index: number): boolean {
    return index < text.length && (this.#ascii[text.charCodeAt(index)] ?? this.#hasOther(text, index));
  }

  /** Makes a function that skips a run of the set's ASCII characters, but for those that `except` matches. */
  asciiSkipper(except: RegExp): (text: string, from: number) => number {
    const kept = ASCII.filter((character, code) => this.#ascii[code] && !except.test(character));
    const run = new RegExp(`[${kept.join('').replace(/\W/g, '\\$&')}]*`, 'y');
    return (text, from) => matchEnd(run, text, from);
  }

  /** `text` without the set's characters at its end. A loop, since `/[…]+$/` takes quadratic time. */
  trimEnd(text: string): string {
    let end = text.length;
    while (end > 0 && this.has(text, end - 1)) end--;
    return text.slice(0, end);
  }
}

export const standardCruft = lazy(() => new CharacterSet(/[*|!,.:;?"']/, CRUFT));
