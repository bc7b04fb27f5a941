import { InvalidArgumentError } from '@urikit/uri';
import { typeName } from '@urikit/uri/internal';
import { ScannedText } from '../boundary/scanned-text.js';
import { TAIL_LOOKAHEAD } from '../boundary/tail-reader.js';
import { unclosedWrapStart } from '../boundary/wrapped.js';
import { detached } from '../detached.js';
import type { Match } from '../match.js';
import type { CompiledHooks } from './judge.js';
import { Scanner } from './scanner.js';
import { separatorsOf } from '../search/separators.js';

/** How much text before a candidate a pattern is sure to see. */
const LOOKBEHIND = 1024;
/** How much text past `maxLength` a pattern or a boundary rule is sure to see. */
const LOOKAHEAD = 16_384;
const HALF_A_PAIR = /[\ud800-\udbff]$/;

/** `includes` is far quicker than `lastIndexOf` at ruling a character out. */
function lastIndexOfAny(text: string, characters: readonly string[]): number {
  let last = -1;
  for (const character of characters) {
    if (text.includes(character, last + 1)) last = text.lastIndexOf(character);
  }
  return last;
}

/** Scans text that comes in pieces. It holds back only the end, in which a candidate may yet grow. */
class ChunkScanner {
  readonly #scanner: Scanner;
  readonly #separators: readonly string[];
  readonly #horizon: number;
  #buffer = '';
  /** How many characters came before the buffer. */
  #offset = 0;
  /** How many characters left the buffer since the scanner last saw it. */
  #dropped = 0;

  constructor(hooks: CompiledHooks) {
    // A match may be kept long after its chunk.
    this.#scanner = new Scanner({ ...hooks, toUri: (text) => hooks.toUri(detached(text)) });
    this.#separators = hooks.separators ??= separatorsOf(hooks);
    this.#horizon = hooks.reader.maxLength + LOOKAHEAD;
  }

  *push(chunk: string): Generator<Match> {
    const separator = lastIndexOfAny(chunk, this.#separators);
    const afterSeparator = separator < 0 ? 0 : this.#buffer.length + separator + 1;
    this.#buffer += chunk;
    // Waiting for twice the horizon means that no character is scanned more than twice.
    if (separator < 0 && this.#buffer.length < 2 * this.#horizon) return;

    const text = this.#buffer.slice(0, HALF_A_PAIR.test(this.#buffer.slice(-1)) ? -1 : undefined);
    yield* this.#scan(
      new ScannedText(text, Math.max(afterSeparator, text.length - TAIL_LOOKAHEAD), false),
      Math.max(Math.min(afterSeparator, unclosedWrapStart(text)), text.length - this.#horizon),
    );
  }

  end(): Generator<Match> {
    return this.#scan(new ScannedText(this.#buffer), this.#buffer.length);
  }

  /** Gives the links that start before `limit`, and lets go of the text before it. */
  *#scan(source: ScannedText, limit: number): Generator<Match> {
    this.#scanner.moveTo(source, this.#dropped);
    for (let hit = this.#scanner.next(limit); hit !== null; hit = this.#scanner.next(limit)) {
      const { match } = hit;
      // Most links are written just as their URI is, which is a copy already.
      const copy = match.uri.toString();
      const text = copy === match.text ? copy : detached(match.text);
      yield { ...match, text, start: match.start + this.#offset, end: match.end + this.#offset };
    }
    this.#dropped = Math.max(0, Math.min(limit, this.#scanner.waitingAt) - LOOKBEHIND);
    this.#buffer = this.#buffer.slice(this.#dropped);
    this.#offset += this.#dropped;
  }
}

/**
 * The links that start before this place are as they will be, whatever text follows. The end of a line always counts, or a
 * pattern that can read past all white space would hold back every link.
 */
export function settledEnd(hooks: CompiledHooks, text: string): number {
  const afterSeparator = lastIndexOfAny(text, ['\n', ...(hooks.separators ??= separatorsOf(hooks))]) + 1;
  const limit = Math.min(afterSeparator, unclosedWrapStart(text));
  const scanner = new Scanner(hooks, new ScannedText(text, afterSeparator, false));
  while (scanner.next(limit));
  return Math.min(limit, scanner.waitingAt);
}

export async function* streamMatches(
  hooks: CompiledHooks,
  chunks: AsyncIterable<string> | Iterable<string>,
): AsyncGenerator<Match, void, undefined> {
  if (!(Symbol.asyncIterator in Object(chunks) || Symbol.iterator in Object(chunks))) {
    throw new InvalidArgumentError(`stream() takes an iterable of strings, not ${typeName(chunks)}`);
  }
  const scanner = new ChunkScanner(hooks);
  for await (const chunk of chunks) {
    if (typeof chunk !== 'string') {
      throw new InvalidArgumentError(`stream() takes strings, not ${typeName(chunk)}: decode bytes first`);
    }
    for (const match of scanner.push(chunk)) yield match;
  }
  for (const match of scanner.end()) yield match;
}
