const MAX_NAMES = 3;

function listOf(files: ReadonlySet<string>): string {
  const names = [...files].slice(0, MAX_NAMES).join(', ');
  return files.size > MAX_NAMES ? `${names} and ${files.size - MAX_NAMES} more` : names;
}

const countOf = ({ size }: ReadonlySet<string>): string => (size === 1 ? '1 file' : `${size} files`);

/** The files that a run did not read in full, for it to say so once at its end. */
export class Omissions {
  /** Those in a folder that are not text. */
  readonly notText = new Set<string>();
  /** Those whose relative links a check cannot read. */
  readonly unchecked = new Set<string>();

  *notes(): Generator<string> {
    const { notText, unchecked } = this;
    if (notText.size > 0)
      yield `passed over ${countOf(notText)} that ${notText.size === 1 ? 'is' : 'are'} not text: ${listOf(notText)}`;
    if (unchecked.size > 0)
      yield `relative links were not checked in ${countOf(unchecked)}, for want of a reader: ${listOf(unchecked)}`;
  }
}
