/** A field's name and colon, which `https://…` is not; or the first line of an mbox. */
const FIRST_LINE = /^(?:From |[!-9;-~]+:(?!\/\/))/;
const USUAL_FIELD =
  /^(?:from|to|date|subject|received|return-path|delivered-to|message-id|mime-version|content-type):/im;
/** YAML and notes have a `date:` or a `subject:` too, but none of these. */
const TELLING_FIELD =
  /^(?:from:.*@|(?:return-path|delivered-to|message-id|mime-version|content-transfer-encoding):)/im;

const headersOf = (start: string): string => start.split(/\n\r?\n|\r\r/, 1)[0] ?? '';

/** Whether a file that is said to be mail can be. */
export function mayBeMail(start: string): boolean {
  const headers = headersOf(start);
  return start === '' || (FIRST_LINE.test(headers) && USUAL_FIELD.test(headers));
}

/** Whether a file is mail though nothing says so, as in a Maildir. */
export function isPlainlyMail(start: Buffer): boolean {
  if (!FIRST_LINE.test(start.toString('latin1', 0, 100))) return false;
  const headers = headersOf(start.toString('latin1'));
  // The last line may be cut short.
  const lines = headers.split(/\r\n?|\n/).slice(0, -1);
  return (
    lines.every((line) => FIRST_LINE.test(line) || /^[ \t]/.test(line)) &&
    USUAL_FIELD.test(headers) &&
    TELLING_FIELD.test(headers)
  );
}
