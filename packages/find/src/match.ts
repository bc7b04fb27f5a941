import type { Uri } from '@urikit/uri';

/** One link that a finder found. Offsets count UTF-16 code units, as `String.prototype.slice` does. */
export interface Match {
  /** The link parsed and encoded, with a scheme even if the text has none. */
  readonly uri: Uri;
  /** The link as it is written, which is `input.slice(start, end)`. */
  readonly text: string;
  /** The offset of the link's first character. */
  readonly start: number;
  /** The offset just after its last character. */
  readonly end: number;
  /** The name of its kind. Only a match from the option `kinds` has one. */
  readonly kind?: string;
}

/** The punctuation that `decruft` cut from the ends of a candidate, such as a sentence's full stop. */
export interface Cruft {
  /** What was cut from the start, or `''`. */
  readonly before: string;
  /** What was cut from the end, or `''`. */
  readonly after: string;
}

/** The text on each side of a link, as `isFalseAlarm` sees it. */
export interface Surroundings {
  /** The link's line up to the link, or the last 100 characters of that. */
  readonly before: string;
  /** The rest of the line after the link, or the first 100 characters of that. */
  readonly after: string;
}

/** A piece of a text: a link, or what stands between two. */
export type TextSegment =
  | {
      /** Marks what stands between links. */
      readonly type: 'text';
      /** The piece as it is written. */
      readonly text: string;
    }
  | {
      /** Marks a link. */
      readonly type: 'uri';
      /** The link as it is written. */
      readonly text: string;
      /** The link parsed, with a scheme. */
      readonly uri: Uri;
      /** The name of its kind, if it is from the option `kinds`. */
      readonly kind?: string;
    };

/** What `Finder.find` gives. */
export interface FindResult {
  /** The whole text, with its links replaced. */
  readonly text: string;
  /** How many links were found, including those that the callback kept. */
  readonly count: number;
}
