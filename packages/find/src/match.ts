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

/** The text on each side of a link: the rest of its line, up to 100 characters each way. */
export interface Surroundings {
  readonly before: string;
  readonly after: string;
}

/** A piece of a text: a link, or what stands between two. */
export type TextSegment =
  | { readonly type: 'text'; readonly text: string }
  | { readonly type: 'uri'; readonly text: string; readonly uri: Uri };

export interface FindResult {
  readonly text: string;
  readonly count: number;
}
