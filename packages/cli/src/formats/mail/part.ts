import type { Finder } from '@urikit/find';
import type { DocumentLink } from '@urikit/find/documents';
import { lastAtOrBefore, type Position } from '@urikit/find/internal';
import type { MessageChunk } from '@zone-eu/mailsplit';
import { Lookahead } from '../../input/lookahead.js';
import { mapped } from '../../input/mapped.js';
import libraries from '../../libraries.cjs';
import { decodeCsv } from '../csv.js';
import { decodeJson } from '../json.js';
import type { Passage } from '../passage.js';
import { type Decode, lineStartsOf, linksIn, offsetsIn, type OnFault } from '../reading.js';
import { BodyDecoder } from './body.js';
import { decoderFor } from './charset.js';
import { wholeLines } from './lines.js';

type MimeNode = MessageChunk['node'];

export interface PartContext {
  readonly finder: Finder;
  /** The links of an HTML part. `locate` turns a position in that HTML into one in the mail. */
  readonly html: (source: string, locate: (position: Position) => Position) => AsyncIterable<DocumentLink>;
  readonly onFault: OnFault;
  /** Whether the whole mail was converted to UTF-8, so that the labels of its unencoded parts no longer hold. */
  readonly isConverted: boolean;
}

/** A part with a format of its own is read whole, up to the size that `HtmlExtractor` takes. */
const MAX_WHOLE_LENGTH = 32 * 1024 * 1024;
/** With `delsp=yes` the space before a soft line break goes too, and the next line's quote marks (RFC 3676). */
const FLOWED_BREAK = / \r?\n>* ?/g;
const TEXT_TYPE = /^(?:text|message|multipart)\/|[/+](?:json|x-ndjson|xml|javascript|yaml)$/;
const HTML_TYPE = /^(?:text\/html|application\/xhtml\+xml)$/;
const DATA_TYPES: readonly (readonly [RegExp, Decode])[] = [
  [/^text\/(?:csv|tab-separated-values)$/, decodeCsv],
  [/[/+](?:json|x-ndjson)$/, decodeJson],
];
/** Mail programs give these types to any file that they do not know, and Windows gives the last to CSV. */
const VAGUE_TYPE = /^application\/(?:octet-stream|vnd\.ms-excel)$/;

/** Turns a position in a passage's text into one in its source. */
function locator(passage: Passage): (position: Position) => Position {
  const [offsetOf, inSource] = [offsetsIn(passage.text), lineStartsOf(passage.source)];
  return (position) => {
    const origin = passage.originOf(offsetOf(position));
    const index = lastAtOrBefore(inSource, origin);
    return { line: index + 1, column: origin - (inSource[index] ?? 0) + 1 };
  };
}

/** The links in the body of a part that holds no further parts, with positions that count from the body's start. */
export async function* linksInPart(
  node: MimeNode,
  type: string,
  body: AsyncIterable<string>,
  context: PartContext,
): AsyncGenerator<DocumentLink> {
  const encoding = node.encoding || '';
  const isAsWritten = context.isConverted && !/^(?:base64|quoted-printable)$/.test(encoding);
  const decoder = new BodyDecoder(encoding, decoderFor(isAsWritten ? '' : node.charset || ''));
  const chunks = new Lookahead(wholeLines(body));
  const decodeData = DATA_TYPES.find(([pattern]) => pattern.test(type))?.[1];
  if (decodeData !== undefined || HTML_TYPE.test(type)) {
    let length = 0;
    const sample = await chunks.sample((lines) => (length += lines.length) > MAX_WHOLE_LENGTH);
    if (length <= MAX_WHOLE_LENGTH) {
      const passage = decoder.finish(decoder.write(sample.join('')));
      const locate = locator(passage);
      const links = decodeData
        ? linksIn(
            decodeData(mapped([passage.text], String), (message) => {
              context.onFault(`an attachment is ${message}`);
            }),
            context.finder,
          )
        : context.html(passage.text, locate);
      for await (const link of links) yield { ...link, ...locate(link) };
      return;
    }
    context.onFault(`a ${type} part is over 32 MiB; decoded it, and read it as text`);
  }
  yield* linksIn(passagesOf(chunks, decoder, node.delSp), context.finder);
}

async function* passagesOf(
  chunks: AsyncIterable<string>,
  decoder: BodyDecoder,
  isFlowed: boolean,
): AsyncGenerator<Passage> {
  if (isFlowed) {
    // A soft break may lie across two chunks, so they are joined. This is typed text, and so is short.
    let lines = '';
    for await (const chunk of chunks) {
      if ((lines += chunk).length < MAX_WHOLE_LENGTH) continue;
      yield decoder.write(lines).without(FLOWED_BREAK);
      lines = '';
    }
    yield decoder.finish(decoder.write(lines)).without(FLOWED_BREAK);
    return;
  }
  for await (const lines of chunks) yield decoder.write(lines);
  yield decoder.finish(decoder.write(''));
}

/** A part's media type if it holds text, going by its file name where the type says nothing. */
export function textTypeOf({ contentType, filename }: MimeNode): string | undefined {
  const declared = contentType !== false && contentType.includes('/') ? contentType : 'text/plain';
  const type =
    VAGUE_TYPE.test(declared) && filename ? libraries.libmime().detectMimeType(filename) : declared;
  return TEXT_TYPE.test(type) ? type : undefined;
}
