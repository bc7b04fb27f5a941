import type { LinkKind } from '@urikit/find/documents';
import type { Format } from '../options/options.js';
import type { Link } from '../output/report.js';

/** What the search hands to a report's `add`. */
export interface FoundLink extends Link {
  /** `text` for every link in a format without markup. */
  readonly kind: LinkKind;
  /** The words of an HTML element's `rel`, such as `preconnect`. */
  readonly rel: readonly string[] | undefined;
  /** What the file was read as to find this link. */
  readonly format: Format;
}
