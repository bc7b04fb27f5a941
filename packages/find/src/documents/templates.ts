// The placeholders of template languages. What a link with one leads to is known only once the page is built.

/** Liquid and its kin, JavaScript, ERB and PHP. The `%` of `{%22a%22:1}` starts an escape and no tag. */
const OPENING = /\{\{|\$\{|[{<]%(?![\dA-F]{2})|<\?(?:php|=|\s)/;
const WHOLE = /\{\{[^{}\n]*\}\}|\{%[^{}\n]*%\}|\$\{[^{}\n]*\}|<[%?][^<>\n]*[%?]>/;
const WHOLE_HERE = new RegExp(WHOLE, 'y');
const EVERY_WHOLE = new RegExp(WHOLE, 'g');

/** A finder leaves these off the end of a link, as in `https://example.com/a.{{ format }}`. */
const CONTINUATION = new RegExp(`^[.:?=&#/_~$-]*(?:${OPENING.source})`);
/** In `{% if a %}https://example.com/{% endif %}` the link is whole. */
const BRANCH_END = /^[{<]%-?\s*(?:end|else|elsif|elif)/;
const LOOK_AHEAD = 16;

/** Whether a target has a placeholder in it, or is an expression, as in `src={logo}`. A `data:` URI may hold any text. */
export function isTemplate(target: string): boolean {
  return target.startsWith('{') || (OPENING.test(target) && !/^data:/i.test(target));
}

/** Whether the link that a finder saw in `text` holds a placeholder or was cut short by one. */
export function runsIntoTemplate(text: string, { start, end }: { start: number; end: number }): boolean {
  const after = text.slice(end, end + LOOK_AHEAD);
  if (BRANCH_END.test(after)) return false;
  return CONTINUATION.test(after) || isTemplate(text.slice(start, end) + (after.startsWith('{') ? '{' : ''));
}

/** The length of the placeholder that starts at `index`, or 0. */
export function templateLengthAt(text: string, index: number): number {
  WHOLE_HERE.lastIndex = index;
  return WHOLE_HERE.exec(text)?.[0].length ?? 0;
}

/** A placeholder of the given length with no space, comma or quote in it. */
export function blankTemplate(length: number): string {
  return '{'.repeat(length);
}

/** The text with each placeholder made into one word of the same length. */
export function withBlankTemplates(text: string): string {
  return text.replace(EVERY_WHOLE, ({ length }) => blankTemplate(length));
}
