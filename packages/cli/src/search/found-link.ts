import type { LinkKind } from '@urikit/find/documents';
import type { Format } from '../options/options.js';
import type { Link } from '../output/report.js';

/** What the search hands to a report's `add`. */
export interface FoundLink extends Link {
  /** `text` for every link in a format without markup. */
  readonly kind: LinkKind;
  /** What the file was read as to find this link. */
  readonly format: Format;
}
