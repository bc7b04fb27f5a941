import { pipeline } from 'node:stream';
import type { DocumentLink } from '@urikit/find/documents';
import type { Position } from '@urikit/find/internal';
import type { MessageChunk, SplitterChunk } from '@zone-eu/mailsplit';
import { Lookahead } from '../../input/lookahead.js';
import { mapped } from '../../input/mapped.js';
import libraries from '../../libraries.cjs';
import { linksIn } from '../reading.js';
import { BodyDecoder } from './body.js';
import { decoderFor } from './charset.js';
import { decodeHeaders } from './headers.js';
import { messagesIn, wholeLines } from './lines.js';
import { linksInPart, type PartContext, textTypeOf } from './part.js';

export { openMail } from './source.js';

/** A message inside more messages than this is read as text. */
const MAX_DEPTH = 20;
/** The splitter's time and memory grow with the square of the nesting, which this bounds. */
const MAX_MULTIPARTS = 2000;
const MULTIPART = /^content-type\s*:\s*"?multipart\//gim;
const MESSAGE_TYPE = /^message\/(?:rfc822|global)$/;

type Locate = (position: Position) => Position;

function split(message: AsyncIterable<string>): AsyncIterable<SplitterChunk> {
  const splitter = new (libraries.mailsplit().Splitter)({
    ignoreEmbedded: true,
    maxHeadSize: Infinity,
    maxChildNodes: Infinity,
  });
  // An error destroys the splitter, and so reaches its reader.
  return pipeline(
    mapped(message, (lines) => Buffer.from(lines, 'latin1')),
    splitter,
    () => undefined,
  );
}

/** Reads the messages of one file, or one that is enclosed in another, and counts their lines. */
class MailReader {
  #linesRead = 0;

  constructor(
    private readonly context: PartContext,
    private readonly depth: number,
  ) {}

  async *links(chunks: AsyncIterable<string>): AsyncGenerator<DocumentLink> {
    for await (const message of messagesIn(chunks)) {
      const lines = new Lookahead(message);
      let multiparts = 0;
      yield* this.#linksInMessage(
        lines.takeWhile((next) => (multiparts += next.match(MULTIPART)?.length ?? 0) <= MAX_MULTIPARTS),
      );
      if (multiparts <= MAX_MULTIPARTS) continue;
      this.context.onFault(`a message has over ${MAX_MULTIPARTS} multiparts; read the rest of it as text`);
      const locate = this.#locator();
      const rest = mapped(lines, (each) => this.#counted(Buffer.from(each, 'latin1')));
      for await (const link of this.#linksInText(rest)) yield { ...link, ...locate(link) };
    }
  }

  async *#linksInMessage(message: AsyncIterable<string>): AsyncGenerator<DocumentLink> {
    const pieces = new Lookahead(split(message));
    for (let piece = await pieces.peek(); piece !== undefined; piece = await pieces.peek()) {
      const first = piece;
      const locate = this.#locator();
      const run = pieces.takeWhile(
        (next) => next === first || (next.type !== 'node' && next.type === first.type),
      );
      const bytes = mapped(run, (each) =>
        this.#counted(each.type === 'node' ? each.getHeaders() : each.value),
      );
      for await (const link of this.#linksInRun(first, bytes, locate)) yield { ...link, ...locate(link) };
    }
  }

  /** For positions that count from what is read next. */
  #locator(): Locate {
    const linesBefore = this.#linesRead;
    return ({ line, column }) => ({ line: linesBefore + line, column });
  }

  #linksInText(bytes: AsyncIterable<string>): AsyncIterable<DocumentLink> {
    const decoder = new BodyDecoder('', decoderFor(''));
    return linksIn(
      mapped(bytes, (lines) => decoder.write(lines)),
      this.context.finder,
    );
  }

  #counted(bytes: Buffer): string {
    for (let at = bytes.indexOf(0x0a); at >= 0; at = bytes.indexOf(0x0a, at + 1)) this.#linesRead++;
    return bytes.toString('latin1');
  }

  /** A run is a block of headers, a body, or what stands between the parts. */
  async *#linksInRun(
    first: SplitterChunk,
    bytes: AsyncIterable<string>,
    locate: Locate,
  ): AsyncGenerator<DocumentLink> {
    const { finder, html } = this.context;
    if (first.type === 'node') {
      yield* linksIn(
        mapped(bytes, (lines) => decodeHeaders(Buffer.from(lines, 'latin1'))),
        finder,
      );
    } else if (first.type === 'data') {
      yield* this.#linksInText(bytes);
    } else {
      yield* this.#linksInBody(first, bytes, {
        ...this.context,
        html: (source, inner) => html(source, (position) => locate(inner(position))),
      });
    }
  }

  async *#linksInBody(
    { node }: MessageChunk,
    body: AsyncIterable<string>,
    context: PartContext,
  ): AsyncGenerator<DocumentLink> {
    const type = textTypeOf(node);
    if (type === undefined) {
      // Its lines count all the same.
      for (const lines = body[Symbol.asyncIterator](); !(await lines.next()).done;);
    } else if (!MESSAGE_TYPE.test(type) || this.depth >= MAX_DEPTH) {
      if (MESSAGE_TYPE.test(type))
        context.onFault(`messages nest more than ${MAX_DEPTH} deep; read the innermost as text`);
      yield* linksInPart(node, type, body, context);
    } else if (node.encoding === 'base64' || node.encoding === 'quoted-printable') {
      // RFC 2046 forbids this, but it is sent. The enclosed message's lines are not those of the file.
      const start = { line: 1, column: 1 };
      const decoder = new BodyDecoder(node.encoding, {
        write: (bytes) => bytes.toString('latin1'),
        end: () => '',
      });
      const reader = new MailReader(
        { ...context, isConverted: false, html: (source) => context.html(source, () => start) },
        this.depth + 1,
      );
      for await (const link of reader.links(mapped(wholeLines(body), (lines) => decoder.write(lines).text)))
        yield { ...link, ...start };
    } else yield* new MailReader(context, this.depth + 1).links(body);
  }
}

/** The links in a message or an mbox. */
export function linksInMail(bytes: AsyncIterable<Buffer>, context: PartContext): AsyncIterable<DocumentLink> {
  return new MailReader(context, 0).links(mapped(bytes, (chunk) => chunk.toString('latin1')));
}
