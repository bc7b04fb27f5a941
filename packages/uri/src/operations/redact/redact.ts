import { MASK } from '../../value/reference.js';
import { loginSpans } from './logins.js';
import { pairSpans } from './pairs.js';
import { forwardSearch, type Span } from './span.js';

/** So many layers of percent-encoding are taken off one by one, and then all the rest at once. */
const SINGLE_LAYERS = 3;
/** White space stays encoded, since it ended nothing in the text as written. */
const VISIBLE_ASCII = /^(?:2[1-9a-f]|[3-7][\da-f])$/i;

interface Layer {
  text: string;
  /** For each index of `text`, and for its end, the index in the text that was decoded. */
  origins: Uint32Array;
}

function decodeLayer(encoded: string, { fully }: { fully: boolean }): Layer {
  const origins = new Uint32Array(encoded.length + 1);
  const pieces: string[] = [];
  let [length, copied] = [0, 0];
  for (let index = 0; index < encoded.length; index++) {
    origins[length++] = index;
    if (encoded[index] !== '%') continue;
    let digits = index + 1;
    while (fully && encoded.startsWith('25', digits)) digits += 2;
    const hex = encoded.slice(digits, digits + 2);
    if (!VISIBLE_ASCII.test(hex)) continue;
    pieces.push(encoded.slice(copied, index) + String.fromCharCode(parseInt(hex, 16)));
    copied = digits + 2;
    index = copied - 1;
  }
  origins[length] = encoded.length;
  return { text: pieces.join('') + encoded.slice(copied), origins };
}

function secretSpans(text: string, depth: number): Span[] {
  const spans = [...loginSpans(text), ...pairSpans(text)];
  if (depth > SINGLE_LAYERS || !text.includes('%')) return spans;
  const fully = depth === SINGLE_LAYERS;
  const layer = decodeLayer(text, { fully });
  if (layer.text.length === text.length) return spans;

  const origin = (index: number): number => layer.origins[index] ?? text.length;
  // With the layers run together, an `&` of the secret looks like its end. So the mask runs on to a plain one.
  const plainEnd = forwardSearch(text, /[&\s]/g);
  for (const { delimiter, start, end } of secretSpans(layer.text, depth + 1).sort((a, b) => a.end - b.end)) {
    // A delimiter that was not encoded has been judged above, where `%40` was rightly no `@`.
    if (text[origin(delimiter)] !== '%') continue;
    const last = fully ? plainEnd(origin(end)) : origin(end);
    spans.push({ delimiter: origin(delimiter), start: origin(start), end: last });
  }
  return spans;
}

/** Masks the secrets in any text, and leaves every other character as it is. Each rule reads the whole text. */
export function redactText(text: string): string {
  let redacted = '';
  let copied = 0;
  for (const { start, end } of secretSpans(text, 0).sort((a, b) => a.start - b.start)) {
    if (start > copied) redacted += text.slice(copied, start) + MASK;
    copied = Math.max(copied, end);
  }
  return redacted + text.slice(copied);
}
