// Finds the few variants that a path may fit, by their literal text. It reads no values, so a route still has the last word.
import { normalSpelling } from '../path/spelling.js';
import { MixedSegment } from './mixed-segment.js';
import { isRest, type SegmentPattern } from './variant.js';

/** Without the empty segments that slashes at the end make. */
function countOf(segments: readonly SegmentPattern[]): number {
  let count = segments.length;
  while (count > 0 && segments[count - 1] === '') count--;
  return count;
}

/** A tree of segments. After a `*name` it goes on from the end of the path. Add the best item first. */
export class RouteIndex<Item> {
  readonly #items: Item[] = [];
  /** By the segment's text, or for a mixed one by its start and its end with a `/` between. */
  #byText: Record<string, RouteIndex<Item> | undefined> | undefined;
  /** The one child of most nodes. To compare its text is quicker than to look that up. */
  #only: { readonly text: string; readonly child: RouteIndex<Item> } | undefined;
  /** The lengths of the starts and ends of the mixed segments. */
  #lengths: [start: number, end: number][] | undefined;
  #parameter: RouteIndex<Item> | undefined;
  #rest: RouteIndex<Item> | undefined;

  add(segments: readonly SegmentPattern[], item: Item): void {
    const patterns = segments.slice(0, countOf(segments));
    const afterRest = patterns.splice(patterns.findIndex(isRest) + 1 || patterns.length).reverse();
    const node = [...patterns, ...afterRest].reduce<RouteIndex<Item>>(
      (parent, pattern) => parent.#childFor(pattern),
      this,
    );
    node.#items.push(item);
  }

  /** The items that may fit the encoded segments, in no order. */
  find(segments: readonly string[]): Item[] {
    const found: Item[] = [];
    this.#collect(segments, 0, countOf(segments), false, found);
    return found;
  }

  /**
   * The best item for the normally spelt `path` from `start` on, and in `texts` from `count` on what its parameters take. It
   * is null if there is none, and `undefined` if a mixed segment or a `*name` would have to be tried.
   */
  findUsual(path: string, start: number, texts: string[], count: number): Item | null | undefined {
    if (start >= path.length) return this.#items[0] ?? null;
    const slash = path.indexOf('/', start);
    const end = slash < 0 ? path.length : slash;
    const text = path.slice(start, end);
    const literal = this.#childWith(text);
    let item = literal ? literal.findUsual(path, end + 1, texts, count) : null;
    if (item === null && this.#lengths) return undefined;
    if (item === null && this.#parameter) {
      texts[count] = text;
      item = this.#parameter.findUsual(path, end + 1, texts, count + 1);
    }
    return item === null && this.#rest ? undefined : item;
  }

  #childWith(text: string): RouteIndex<Item> | undefined {
    if (this.#only) return this.#only.text === text ? this.#only.child : undefined;
    return this.#byText?.[text];
  }

  #childFor(pattern: SegmentPattern): RouteIndex<Item> {
    if (typeof pattern === 'string') return this.#addChild(pattern);
    if (!(pattern instanceof MixedSegment))
      return pattern.isRest ? (this.#rest ??= new RouteIndex()) : (this.#parameter ??= new RouteIndex());
    const [start, end] = [normalSpelling(pattern.prefix), normalSpelling(pattern.suffix)];
    this.#lengths ??= [];
    if (!this.#lengths.some(([a, b]) => a === start.length && b === end.length))
      this.#lengths.push([start.length, end.length]);
    return this.#addChild(`${start}/${end}`);
  }

  #addChild(text: string): RouteIndex<Item> {
    const known = this.#childWith(text);
    if (known) return known;
    const child = new RouteIndex<Item>();
    this.#only = this.#byText ? undefined : { text, child };
    (this.#byText ??= Object.create(null) as Record<string, RouteIndex<Item>>)[text] = child;
    return child;
  }

  /** The segments from `start` to before `end` are still to be matched. */
  #collect(
    segments: readonly string[],
    start: number,
    end: number,
    isAfterRest: boolean,
    found: Item[],
  ): void {
    if (isAfterRest || start === end) for (const item of this.#items) found.push(item);
    if (start === end) return;
    if (this.#rest) this.#rest.#collect(segments, start + 1, end, true, found);
    const text = normalSpelling(segments[isAfterRest ? --end : start++] ?? '');
    const children = [this.#childWith(text), this.#parameter];
    for (const [before, after] of this.#lengths ?? [])
      if (text.length > before + after)
        children.push(this.#childWith(`${text.slice(0, before)}/${text.slice(text.length - after)}`));
    for (const child of children) if (child) child.#collect(segments, start, end, isAfterRest, found);
  }
}
