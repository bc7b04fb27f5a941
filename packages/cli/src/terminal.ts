import { getSystemErrorMap } from 'node:util';

const UNSAFE = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

/** Writes control characters as `\uXXXX`, so that a file's name or text cannot drive the terminal. */
export function printable(text: string): string {
  return text.replace(UNSAFE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** The cause in a few words, without the path and the system call that Node adds. */
export function describeError(error: unknown): string {
  const { errno = 0, message } = error as NodeJS.ErrnoException;
  return printable(getSystemErrorMap().get(errno)?.[1] ?? message);
}

/** The same for HTML, in which a character reference keeps the character. Tabs and line feeds stay. */
export function printableHtml(html: string): string {
  return html.replace(UNSAFE, (character) =>
    '\t\n'.includes(character) ? character : `&#${character.charCodeAt(0)};`,
  );
}
