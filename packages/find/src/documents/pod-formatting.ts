// POD's formatting codes, such as `L<…>`, `C<< … >>` and `E<gt>` (perlpodspec).
import { decodeHTMLStrict } from 'entities/decode';
import { DecodedText } from './decoded-text.js';

/** Where the content of an `L<…>` lies in the decoded text. `target` is where the part after its `|` starts. */
export interface LinkCode {
  readonly start: number;
  readonly target: number;
  readonly end: number;
}

interface OpenCode {
  readonly isLink: boolean;
  readonly isInLink: boolean;
  readonly brackets: number;
  readonly start: number;
  target?: number;
}

/** An escape, the start of a code, what may end one, or a bar. */
const MARK = /E<(\w{1,32})>|Z<>|([BCFILSX])(?:(<<+)\s+|<)|(?<!\s)\s+>>+|>|\|/g;
const POD_ENTITIES: Readonly<Record<string, string>> = { lchevron: '«', rchevron: '»' };

function decodeEscape(name: string): string {
  if (!/^\d/.test(name))
    return Object.hasOwn(POD_ENTITIES, name) ? (POD_ENTITIES[name] ?? '') : decodeHTMLStrict(`&${name};`);
  return decodeHTMLStrict(`&#${/^0\d/.test(name) ? parseInt(name, 8) : Number(name)};`);
}

/** How many characters of `mark` close `code`: 0 if it does not. */
function closingLength(mark: string, code: OpenCode | undefined): number {
  const space = mark.indexOf('>');
  if (code === undefined || space < 0 || mark.length - space < code.brackets) return 0;
  return code.brackets === 1 || space > 0 ? space + code.brackets : 0;
}

/** A paragraph that starts at `origin`, without its formatting codes, and where its links are. */
export function decodeFormatting(
  paragraph: string,
  origin: number,
): { decoded: DecodedText; links: LinkCode[] } {
  const decoded = new DecodedText();
  const links: LinkCode[] = [];
  const open: OpenCode[] = [];
  const marks = new RegExp(MARK);
  let copied = 0;
  for (let found = marks.exec(paragraph); found !== null; found = marks.exec(paragraph)) {
    const { 0: mark, 1: escape, 2: letter, 3: brackets = '<', index } = found;
    const code = open.at(-1);
    decoded.append(paragraph.slice(copied, index), origin + copied);
    const closing =
      escape === undefined && letter === undefined && mark !== 'Z<>' ? closingLength(mark, code) : 0;
    if (escape !== undefined) {
      decoded.append(decodeEscape(escape), origin + index);
    } else if (letter !== undefined) {
      decoded.interrupt();
      // Links do not nest, so one inside another is only formatting.
      const isLink: boolean = letter === 'L' && code?.isInLink !== true;
      open.push({
        isLink,
        isInLink: isLink || code?.isInLink === true,
        brackets: brackets.length,
        start: decoded.text.length,
      });
    } else if (code !== undefined && closing > 0) {
      open.pop();
      if (code.isLink)
        links.push({ start: code.start, target: code.target ?? code.start, end: decoded.text.length });
      decoded.interrupt();
      marks.lastIndex = index + closing;
    } else if (mark !== 'Z<>') {
      decoded.append(mark, origin + index);
      if (mark === '|' && code?.isLink) code.target ??= decoded.text.length;
    }
    copied = marks.lastIndex;
  }
  decoded.append(paragraph.slice(copied), origin + copied);
  return { decoded, links };
}
