import type { Uri } from '@urikit/uri';

/** One link. Offsets count UTF-16 code units, and `text` is `input.slice(start, end)`. */
export interface Match {
  readonly uri: Uri;
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** What `decruft` cut from each end of a candidate. */
export interface Cruft {
  readonly before: string;
  readonly after: string;
}

export interface TextSegment {
  readonly type: 'text' | 'uri';
  readonly text: string;
}

export interface FindResult {
  readonly text: string;
  readonly count: number;
}
