// One plain variant of a pattern, under a base: a list of segments, with nothing optional.
import { hasDotSegments } from '../path/dot-segments.js';
import { normalSpelling } from '../path/spelling.js';
import { MixedSegment } from './mixed-segment.js';
import { type Parameter, type PatternPart, refusePattern } from './parse-pattern.js';
import { decodeValue, type encodeValue, setValue, type Values } from './values.js';

/** Literal text in its normal spelling, a parameter that is all of the segment, or both. */
export type SegmentPattern = string | Parameter | MixedSegment;

export const isRest = (segment: SegmentPattern): boolean =>
  typeof segment !== 'string' && 'isRest' in segment && segment.isRest;

function segmentOf(texts: readonly string[], parameters: readonly Parameter[]): SegmentPattern {
  const [first] = parameters;
  if (first === undefined) return texts.join('');
  return parameters.length === 1 && texts.join('') === '' ? first : new MixedSegment(texts, parameters);
}

function segmentsOf(parts: readonly PatternPart[]): SegmentPattern[] {
  const outline = parts.map((part) => (typeof part === 'string' ? part : '_')).join('');
  if (!/^(?:$|\/(?!\/))/.test(outline))
    refusePattern(
      'With its groups and without, a route starts with one "/". Put that in the group, as in {/:locale}/docs',
      0,
    );
  if (hasDotSegments(outline)) refusePattern('A route cannot have a "." or ".." segment');
  const segments: { texts: string[]; parameters: Parameter[] }[] = [];
  for (const part of parts) {
    if (typeof part !== 'string') segments.at(-1)?.parameters.push(part);
    else
      for (const [index, text] of part.split('/').entries()) {
        if (index > 0) segments.push({ texts: [], parameters: [] });
        segments.at(-1)?.texts.push(text);
      }
  }
  return segments.map(({ texts, parameters }) => segmentOf(texts, parameters));
}

export class Variant {
  readonly parameters: readonly Parameter[];
  /** What a path must have, the base's segments first. A slash at the end does not count. */
  readonly segments: readonly SegmentPattern[];
  /** The place of `*name` among them, or -1. */
  readonly restIndex: number;
  /** The segments after the base that have values, each with the text before it. */
  readonly #slots: { readonly before: string; readonly segment: Parameter | MixedSegment }[] = [];
  /** The text after the last of those. */
  readonly #end: string = '';

  constructor(parts: readonly PatternPart[], base: readonly string[]) {
    this.parameters = parts.filter((part) => typeof part !== 'string');
    const written = segmentsOf(parts);
    for (const segment of written) {
      if (typeof segment !== 'string') this.#slots.push({ before: `${this.#end}/`, segment });
      this.#end = typeof segment === 'string' ? `${this.#end}/${segment}` : '';
    }
    const own = written.at(-1) === '' ? written.slice(0, -1) : written;
    this.segments = [
      ...base,
      ...own.map((segment) => (typeof segment === 'string' ? normalSpelling(segment) : segment)),
    ];
    this.restIndex = this.segments.findIndex(isRest);
    const [, second] = this.parameters.filter(isRest);
    if (second) refusePattern('A route can have only one *name', second.offset);
  }

  /** The decoded values, if the encoded segments fit but for one slash at their end. */
  read(path: readonly string[]): Values | null {
    const { segments, restIndex } = this;
    const count =
      path.at(-1) === '' && (segments.at(-1) !== '' || path.at(-2) === '') ? path.length - 1 : path.length;
    const surplus = count - segments.length;
    if (restIndex < 0 ? surplus !== 0 : surplus < 0) return null;
    const values: Values = {};
    for (let index = 0; index < segments.length; index++) {
      const pattern = segments[index] as SegmentPattern;
      const text = path[restIndex >= 0 && index > restIndex ? index + surplus : index] ?? '';
      if (typeof pattern === 'string') {
        if (text !== pattern && normalSpelling(text) !== pattern) return null;
      } else if (pattern instanceof MixedSegment) {
        if (!pattern.read(text, values)) return null;
      } else {
        const value =
          index === restIndex ? path.slice(index, index + surplus + 1).map(decodeValue) : decodeValue(text);
        if (value === null || (index === restIndex && (value as unknown[]).includes(null))) return null;
        setValue(values, pattern.name, value);
      }
    }
    return values;
  }

  /** The encoded path after the base. */
  write(values: Values, encode: typeof encodeValue): string {
    let path = '';
    for (const { before, segment } of this.#slots)
      path =
        path +
        before +
        (segment instanceof MixedSegment ? segment.write(values, encode) : encode(values, segment));
    return path + this.#end;
  }
}
