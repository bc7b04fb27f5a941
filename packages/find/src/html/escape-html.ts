import { checkString } from '@urikit/uri/internal';

const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

/**
 * Escapes text for an HTML element's content or a quoted attribute.
 *
 * @example
 * escapeHtml('a < b & "c"'); // => 'a &lt; b &amp; &quot;c&quot;'
 */
export function escapeHtml(text: string): string {
  if (!/[&<>"']/.test(checkString('The text', text))) return text;
  return text.replace(/[&<>"']/g, (character) => ENTITIES[character] ?? character);
}
