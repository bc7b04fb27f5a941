import { UrikitError } from '@urikit/uri';

/**
 * A document that is longer than its extractor's `maxLength`, or has a tag, string or table row with millions of parts.
 * Its `code` is `too-large`.
 *
 * @example
 * new HtmlExtractor({ maxLength: 5 }).uris('<p>Too long</p>'); // throws DocumentError
 */
export class DocumentError extends UrikitError<'too-large'> {
  /** The name of the class, as stack traces show it. */
  override name = 'DocumentError';
}

/** Runs a document's reader. Its regular expressions run out of stack on millions of repeats, which is the document's fault. */
export function readOrRefuse<Result>(read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof Error && error.message.includes('call stack size'))) throw error;
    throw new DocumentError('too-large', 'A tag, a string or a table row in the document has too many parts');
  }
}
