import { checkArray, checkString, optionsIn } from '../../arguments.js';
import { MASK } from '../../value/reference.js';
import { Uri } from '../../value/uri.js';
import { loginSpans } from './logins.js';
import { pairSpans } from './pairs.js';
import { shapeSpans } from './shapes.js';
import { NEXT_URI, type Span } from './span.js';

/** Options of `UriFormatter.redact`. */
export interface RedactOptions {
  /** More keys whose values are secret. Case does not count, and `ssn` also covers `user[ssn]` and `userSsn`. */
  keys?: readonly string[] | undefined;
}

/** So many layers of percent-encoding are taken off one by one, and then all the rest at once. */
const SINGLE_LAYERS = 3;
/** White space stays encoded, since it ended nothing in the text as written. */
const VISIBLE_ASCII = /^(?:2[1-9a-f]|[3-7][\da-f])$/i;

const ONE_URI = /^(?:[a-z][a-z\d+.-]{0,40}:\/)?\/[^ "]*$/i;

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

/** The secrets that show when a layer of encoding is taken off one value. */
function* encodedSpans(
  value: string,
  offset: number,
  depth: number,
  names: readonly string[],
): Generator<Span> {
  const fully = depth === SINGLE_LAYERS;
  const layer = decodeLayer(value, { fully });
  if (layer.text.length === value.length) return;
  const origin = (index: number): number => layer.origins[index] ?? value.length;
  for (const { delimiter, start, end } of secretSpans(layer.text, depth + 1, names)) {
    // A delimiter that was not encoded has been judged already, where `%40` was rightly no `@`.
    if (value[origin(delimiter)] !== '%') continue;
    // With the layers run together, an `&` of the secret looks like its end.
    const last = fully ? value.length : origin(end);
    yield { delimiter: offset + origin(delimiter), start: offset + origin(start), end: offset + last };
  }
}

function secretSpans(text: string, depth: number, names: readonly string[]): Span[] {
  const spans = [...loginSpans(text), ...pairSpans(text, names), ...shapeSpans(text, names)];
  if (depth > SINGLE_LAYERS || !text.includes('%')) return spans;
  for (const { 0: value, index } of text.matchAll(/[^&\s][^&\s]*/g)) {
    if (value.includes('%')) for (const span of encodedSpans(value, index, depth, names)) spans.push(span);
  }
  return spans;
}

/** Masks the secrets in any text, and leaves every other character as it is. Each rule reads the whole text. */
function maskSecrets(text: string, names: readonly string[]): string {
  let redacted = '';
  let copied = 0;
  for (const { start, end } of secretSpans(text, 0, names).sort((a, b) => a.start - b.start)) {
    if (start > copied) redacted += text.slice(copied, start) + MASK;
    copied = Math.max(copied, end);
  }
  return redacted + text.slice(copied);
}

function namesIn(options: RedactOptions | undefined): string[] {
  const given = optionsIn(options);
  // The `keys` of a list or a map is its method.
  if (given.keys === undefined || Symbol.iterator in given) return [];
  return checkArray('keys', given.keys)
    .map((key) => checkString('A key', key))
    .filter(Boolean);
}

/** Masks any text. One that is a single URI is then written as `Uri` writes it, so a line break in it is encoded. */
export function redactText(text: string, options?: RedactOptions): string {
  const masked = maskSecrets(text, namesIn(options));
  const isOneUri = ONE_URI.test(text) && text.search(NEXT_URI) < 0 && Uri.parse(text) !== null;
  return isOneUri ? (Uri.parse(masked)?.toString() ?? masked) : masked;
}
