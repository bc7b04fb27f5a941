// Small tools for building and running regular expressions.
import { InvalidArgumentError } from '@urikit/uri';

export function escapePattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
}

/** How many code units the character at `index` takes. */
export function widthAt(text: string, index: number): number {
  return (text.codePointAt(index) ?? 0) > 0xffff ? 2 : 1;
}

/** Puts off building a table until it is needed, so that importing the package stays cheap. */
export function lazy<T>(build: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= build());
}

/** A copy of a user's pattern with `flag` (`g` or `y`) in place of either, so that its state is ours alone. */
export function ownCopy(pattern: RegExp, flag: '' | 'g' | 'y'): RegExp {
  const flags = pattern.flags.replace(/[gy]/g, '') + flag;
  // A pattern built from our sets needs the `u` flag, and would silently mean something else without it.
  const needsUnicode = !/[uv]/.test(flags) && /(?<!\\)\\[pPu]\{/.test(pattern.source);
  if (!needsUnicode) return new RegExp(pattern.source, flags);
  try {
    return new RegExp(withoutIdleEscapes(pattern.source), `${flags}u`);
  } catch {
    throw new InvalidArgumentError(
      'A pattern with \\p{…}, or built from uricSet(), must be valid with the u flag',
    );
  }
}

/** The `u` flag refuses escapes that mean nothing, such as `\#`. Users write them all the same. */
export function withoutIdleEscapes(source: string): string {
  return source.replace(
    /\\([ -/:-@[-`{-~])/g,
    (_, character: string) => `\\x${character.charCodeAt(0).toString(16)}`,
  );
}
