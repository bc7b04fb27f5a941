import { InvalidArgumentError, Uri } from '@urikit/uri';
import { domainToUnicode } from '@urikit/uri/internal';

function eitherCase(character: string): string {
  const upper = character.toUpperCase();
  return upper === character || upper.length !== character.length ? character : `[${character}${upper}]`;
}

/** A pattern for just `words`, by default in any case, as a tree of shared prefixes: a flat list is tried word by word. */
export function anyWord(words: readonly string[], spell = eitherCase): string {
  const endings = new Map<string, string[]>();
  for (const word of words) {
    const [first] = word;
    if (first === undefined) continue;
    const rest = word.slice(first.length);
    if (!endings.get(first)?.push(rest)) endings.set(first, [rest]);
  }
  if (endings.size === 0) return words.length === 0 ? '(?!)' : '';
  const branches = Array.from(endings, ([first, rest]) => spell(first) + anyWord(rest, spell));
  if (words.includes('')) return `(?:${branches.join('|')})?`;
  return branches.length === 1 ? branches.join('') : `(?:${branches.join('|')})`;
}

function spellings(tld: unknown): string[] {
  const label = typeof tld === 'string' ? tld.replace(/^\./, '') : '';
  const ascii = /^[a-z]+$/.test(label) ? label : Uri.parse(`//${label}`)?.host;
  if (ascii === undefined || /[/?#:@]/.test(label) || !/^[a-z\d-]+$/.test(ascii)) {
    throw new InvalidArgumentError(`tlds takes single labels such as "com", not ${JSON.stringify(tld)}`);
  }
  return [ascii, domainToUnicode(ascii)];
}

/** Patterns for top-level domains, each as an A-label and in Unicode. */
export interface TldPatterns {
  readonly anyCase: string;
  /** Those in ASCII, for the `i` flag. It is a third as long. */
  readonly lowerCase: string;
}

export function tldPatterns(tlds: Iterable<string>): TldPatterns {
  const names = [...new Set([...tlds].flatMap(spellings))];
  return {
    anyCase: anyWord(names),
    lowerCase: anyWord(
      names.filter((name) => /^[a-z\d-]+$/.test(name)),
      String,
    ),
  };
}
