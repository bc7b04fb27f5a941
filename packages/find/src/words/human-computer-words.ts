import { InvalidArgumentError } from '@urikit/uri';
import { checkString, isRegExp } from '@urikit/uri/internal';
import { lazy } from '../patterns.js';
import { JAVASCRIPT_RULES, PERL_RULES, type WordRule } from './word-rules.js';

/** A piece of text with its type: `word` for a human word, or else the type of the rule that it matched. */
export type TypedWord = [type: string, word: string];

const WORD = '\\p{L}\\p{M}\\p{N}_';
const wordCharacter = lazy(() => new RegExp(`[${WORD}]`, 'u'));
// The segmenter's time grows with the square of its input, so a long fragment goes in pieces that end between words.
const piece = lazy(() => new RegExp(`.{1,200}$|.{0,199}[^${WORD}'’.,:]|.{1,200}[${WORD}]{0,4000}`, 'gsu'));
const segmenter = lazy(() => new Intl.Segmenter('en', { granularity: 'word' }));

function humanWords(text: string): TypedWord[] {
  if (/^[A-Za-z]+$/.test(text)) return [['word', text]];
  return (text.match(piece()) ?? [])
    .flatMap((each) => Array.from(segmenter().segment(each), ({ segment }) => segment))
    .filter((word) => wordCharacter().test(word))
    .map((word) => ['word', word]);
}

function checkRule(rule: WordRule): WordRule {
  const [type, test] = (Array.isArray(rule) ? rule : []) as unknown[];
  if (
    typeof type !== 'string' ||
    !(typeof test === 'function' || (isRegExp(test) && type !== 'substitute'))
  ) {
    throw new InvalidArgumentError(
      'A rule is [type, function], or [type, RegExp] for any type but "substitute"',
    );
  }
  if (type === 'word') throw new InvalidArgumentError('The type "word" is kept for human words');
  return rule;
}

/**
 * Tells the words that a spelling checker should see from URLs, paths, module names and the like.
 *
 * @example
 * new HumanComputerWords(HumanComputerWords.defaultPerl()).split('use URI::Find');
 * // => [['word', 'use'], ['module', 'URI::Find']]
 */
export class HumanComputerWords {
  readonly #rules: readonly WordRule[];

  /** The rules are tried in order on each fragment between white space; the first that matches names it. */
  constructor(rules: readonly WordRule[] = []) {
    if (!Array.isArray(rules)) throw new InvalidArgumentError('The rules must be an array of [type, test]');
    this.#rules = Array.from(rules, checkRule);
  }

  /** Rules for text about Perl, with the types `url_link`, `path_name` and `module`. The array is yours to change. */
  static defaultPerl(): WordRule[] {
    return [...PERL_RULES];
  }

  /** Rules for text about JavaScript, with the types `url_link`, `path_name`, `module` and `identifier`. */
  static defaultJavaScript(): WordRule[] {
    return [...JAVASCRIPT_RULES];
  }

  /**
   * Cuts the text at white space and gives each fragment its type. A fragment that no rule matches is cut into
   * human words by `Intl.Segmenter`, without its punctuation.
   *
   * @example
   * new HumanComputerWords([['ticket', /^#\d+$/]]).split('Re-read #42');
   * // => [['word', 'Re'], ['word', 'read'], ['ticket', '#42']]
   */
  split(text: string): TypedWord[] {
    const fragments = checkString('The text', text).split(/\s+/);
    return fragments
      .filter((fragment) => wordCharacter().test(fragment))
      .flatMap((fragment) => this.#classify(fragment));
  }

  #classify(given: string): TypedWord[] {
    let fragment = given;
    for (const [type, test] of this.#rules) {
      const result = typeof test === 'function' ? test(fragment) : fragment.search(test) >= 0;
      if (type === 'substitute') fragment = typeof result === 'string' ? result : fragment;
      else if (result) return type === 'skip' ? [] : [[type, fragment]];
    }
    return humanWords(fragment);
  }
}
