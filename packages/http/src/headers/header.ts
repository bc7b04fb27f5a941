import { checkString, printed } from '@urikit/uri/internal';
import { trimSpace } from './header-list.js';

/** Cuts at `separator`, but not inside a quoted string or the `<…>` that starts a `Link`. */
function split(text: string, separator: string): string[] {
  const items: string[] = [];
  let start = 0;
  let closer: string | undefined;
  let isItemBlank = true;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (closer === '"' && character === '\\') index++;
    else if (closer !== undefined) closer = character === closer ? undefined : closer;
    else if (character === '"' || (character === '<' && isItemBlank)) closer = character === '<' ? '>' : '"';
    else if (character === separator) {
      items.push(text.slice(start, index));
      start = index + 1;
    }
    isItemBlank = index < start || (isItemBlank && (character === ' ' || character === '\t'));
  }
  return [...items, text.slice(start)].map(trimSpace).filter(Boolean);
}

function unquote(text: string): string {
  return text.length > 1 && text.startsWith('"') && text.endsWith('"')
    ? text.slice(1, -1).replace(/\\(.)/g, '$1')
    : text;
}

/** The parts of one item in their order, repeated names included. A part without `=` has no name. */
export function partsOf(item: string): [name: string | undefined, value: string][] {
  return split(item, ';').map((part) => {
    const equals = /^[<"]/.test(part) ? -1 : part.indexOf('=');
    return equals < 0
      ? [undefined, unquote(part)]
      : [trimSpace(part.slice(0, equals)), unquote(trimSpace(part.slice(equals + 1)))];
  });
}

function parameters(item: string): Record<string, string> {
  let bare = 0;
  return Object.fromEntries(partsOf(item).map(([name, value]) => [name ?? bare++, value]));
}

/**
 * Reads header values that are lists. No method suits `Set-Cookie` or a date, whose commas are not separators.
 *
 * @example
 * Header.parse('text/html; q=0.9'); // => [{ 0: 'text/html', q: '0.9' }]
 */
export class Header {
  /**
   * The items of comma-separated values. A comma inside quotes, or in the `<…>` of a link, separates nothing.
   *
   * @example
   * Header.splitList(['gzip, br', '"a,b"']); // => ['gzip', 'br', '"a,b"']
   */
  static splitList(header: string | readonly string[]): string[] {
    // A line break in a value can only be folding, which stands for a space.
    return [header]
      .flat()
      .flatMap((value) => split(checkString('A header', printed(value)).replace(/\r?\n/g, ' '), ','));
  }

  /** Guzzle's older name for `splitList`. */
  static normalize(header: string | readonly string[]): string[] {
    return Header.splitList(header);
  }

  /**
   * Cuts a list into items, and each item at `;` into parts, which lose their quotes. Parts without a name are
   * numbered, as in Guzzle.
   *
   * @example
   * Header.parse('</a,b>; rel="next"'); // => [{ 0: '</a,b>', rel: 'next' }]
   */
  static parse(header: string | readonly string[]): Record<string, string>[] {
    return Header.splitList(header).map(parameters);
  }
}
