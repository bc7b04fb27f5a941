import { isUtf8 } from 'node:buffer';
import { TextDecoder, types } from 'node:util';
import { InvalidArgumentError, type Uri } from '@urikit/uri';
import { checkLimit, checkString, hasMethod, optionsIn, printed, typeName } from '@urikit/uri/internal';
import { MessageError } from '../errors.js';
import { HeaderList, type HeadersInput } from '../headers/header-list.js';
import { checkMessage, type HttpMessage, state } from './http-message.js';
import { Request } from './request.js';
import { Response } from './response.js';
import { isAuthorityForm, parseHostPort, targetUri } from './request-target.js';
import { asBuffer, concat, type Data, toBytes } from '../streams/bytes.js';
import { restart } from '../streams/stream.js';

/** The options of `Message.parseMessage`, `parseRequest` and `parseResponse`. */
export interface ParseOptions {
  /** The most bytes in the first line and the headers together. Past it, parsing throws `too-large`. Default 64 KiB. */
  maxHeaderSize?: number;
}

/** The three parts that `Message.parseMessage` cuts a message into. */
export interface ParsedMessage<Body extends Data = Data> {
  /** The first line, such as `GET / HTTP/1.1`, without its line break. Its form is not checked. */
  startLine: string;
  /** Each header's values, one for each line, under the name as it was first written. */
  headers: Record<string, string[]>;
  /** All that follows the empty line: text if text was parsed, or else bytes. Chunked framing is not undone. */
  body: Body;
}

const malformed = (cause: string): MessageError =>
  new MessageError('invalid-message', `Invalid HTTP message: ${cause}`);

function head(message: Request | Response): string {
  const version = `HTTP/${message.getProtocolVersion()}`;
  const startLine =
    message instanceof Request
      ? `${message.getMethod()} ${message.getRequestTarget()} ${version}`
      : `${version} ${message.getStatusCode()} ${message.getReasonPhrase()}`;
  return `${startLine}\r\n${message[state].headers.toString()}\r\n`;
}

function headerPairs(block: string): [string, string][] {
  // RFC 9112 section 5.2: a folded line goes on after one space.
  return block
    .replace(/\r?\n[ \t]+/g, ' ')
    .split(/\r?\n/)
    .filter(Boolean)
    .map((line) => {
      const colon = line.indexOf(':');
      if (colon < 0) throw malformed('a header line has no colon');
      return [line.slice(0, colon), line.slice(colon + 1)];
    });
}

/** `target` has one character for each byte. */
function uriOf(target: string, headers: HeadersInput): Uri {
  const hosts = HeaderList.from(headers).get('Host');
  if (hosts.length > 1) throw malformed('it has more than one Host');
  const server = hosts[0] ? parseHostPort(hosts[0], 'Host') : undefined;
  // A target such as `example.com:443` names the server itself, whatever `Host` says.
  const port = isAuthorityForm(target) ? parseHostPort(target, 'The request target').port : server?.port;
  return targetUri(target, port === 443 ? 'https' : 'http', server);
}

/**
 * Turns messages into their HTTP/1.1 text and back.
 *
 * @example
 * const response = Message.parseResponse('HTTP/1.1 404 Not Found\r\n\r\nGone');
 * await Message.toString(response.withStatus(410)); // => 'HTTP/1.1 410 Gone\r\n\r\nGone'
 */
export class Message {
  /**
   * The whole message as text, with no secret masked. It rejects a body that is not UTF-8, which a string would damage:
   * use `toBytes` for that.
   */
  static async toString(message: Request | Response): Promise<string> {
    checkMessage(message);
    const body = await message.getBody().bytes();
    if (!isUtf8(body))
      throw new MessageError('invalid-message', 'The body is not UTF-8: use Message.toBytes');
    return head(message) + asBuffer(body).toString();
  }

  /** The whole message as bytes, whatever its body holds. No header is added, not even `Content-Length`. */
  static async toBytes(message: Request | Response): Promise<Uint8Array> {
    checkMessage(message);
    return concat([Buffer.from(head(message), 'latin1'), await message.getBody().bytes()]);
  }

  /**
   * The first `truncateAt` bytes of the body, 120 by default, as text for a log. It is null if the body is empty, is not
   * printable or cannot seek. The body's position stays.
   *
   * @example
   * await Message.bodySummary(new Response(200, {}, 'hello world'), 5); // => 'hello (truncated...)'
   */
  static async bodySummary(message: HttpMessage, truncateAt?: number): Promise<string | null> {
    checkMessage(message, hasMethod(message, 'getBody'));
    const limit = truncateAt ?? 120;
    checkLimit('truncateAt', limit);
    const body = message.getBody();
    if (!body.isSeekable() || !body.isReadable()) return null;
    const position = body.tell();
    await body.rewind();
    const start = await body.read(limit + 1);
    await body.seek(position);
    const isCut = start.length > limit;
    // With `stream`, a character that the cut divides is left out.
    const text = new TextDecoder().decode(start.subarray(0, limit), { stream: isCut });
    if (text === '' || /[^\P{Cc}\t\r\n]|[\p{Bidi_Control}\ufffd]/u.test(text)) return null;
    return isCut ? `${text} (truncated...)` : text;
  }

  /** Moves the body's position to its start. It rejects with `spent` if the body was read and cannot seek. */
  static async rewindBody(message: HttpMessage): Promise<void> {
    checkMessage(message, hasMethod(message, 'getBody'));
    await restart(message.getBody());
  }

  /**
   * Cuts the text of a request or response into its first line, headers and body. It throws `MessageError` for a
   * malformed header, or if no empty line ends the headers.
   *
   * @example
   * Message.parseMessage('GET / HTTP/1.1\r\nA: b\r\n\r\nc');
   * // => { startLine: 'GET / HTTP/1.1', headers: { A: ['b'] }, body: 'c' }
   */
  static parseMessage(message: string, options?: ParseOptions): ParsedMessage<string>;
  /** Cuts a message that may be bytes. Its head is then read as Latin-1, and its body stays bytes. */
  static parseMessage(message: Data, options?: ParseOptions): ParsedMessage;
  static parseMessage(given: Data, options: ParseOptions = {}): ParsedMessage {
    if (typeof given !== 'string' && !ArrayBuffer.isView(given))
      throw new InvalidArgumentError(`The message must be text or bytes, not ${typeName(given)}`);
    const message = typeof given === 'string' || types.isUint8Array(given) ? given : toBytes(given);
    const { maxHeaderSize = 64 * 1024 } = optionsIn(options);
    checkLimit('maxHeaderSize', maxHeaderSize);
    const start =
      typeof message === 'string'
        ? message.slice(0, maxHeaderSize)
        : asBuffer(message.subarray(0, maxHeaderSize)).toString('latin1');
    const first = start.search(/[^\r\n]/);
    const end = first < 0 ? null : /\r?\n\r?\n/.exec(start.slice(first));
    if (end === null && message.length > maxHeaderSize) {
      throw new MessageError('too-large', `The header block is over maxHeaderSize, ${maxHeaderSize} bytes`);
    }
    if (end === null) throw malformed('no empty line ends its headers');
    const [, startLine, block = ''] =
      /^([^\r\n]*)(?:\r?\n|$)(.*)/s.exec(start.slice(first, first + end.index)) ?? [];
    if (startLine === undefined) throw malformed('its first line holds a CR that ends no line');
    const headers = Object.fromEntries(
      Array.from(HeaderList.from(headerPairs(block)), ([name, values]) => [name, [...values]]),
    );
    return { startLine, headers, body: message.slice(first + end.index + end[0].length) };
  }

  /**
   * The URI for a request target and a `Host` header. Text does not say whether TLS was used, so only port 443 gives
   * `https`. A bad host or target throws `RequestError`.
   *
   * @example
   * Message.parseRequestUri('/a?b', { Host: 'example.com:443' }); // => 'https://example.com/a?b'
   */
  static parseRequestUri(target: string, headers: HeadersInput): string {
    const text = checkString('The target', printed(target));
    return uriOf(Buffer.from(text).toString('latin1'), headers).toString();
  }

  /**
   * A `Request` from its text or bytes, with the URI that `parseRequestUri` gives. A malformed message throws
   * `MessageError`, and a bad host or target `RequestError`.
   *
   * @example
   * Message.parseRequest('GET /a HTTP/1.1\r\nHost: example.com\r\n\r\n').getUri(); // http://example.com/a
   */
  static parseRequest(message: Data, options?: ParseOptions): Request {
    const { startLine, headers, body } = Message.parseMessage(message, options);
    const [, method, target = '', version] = /^(\S+) (\S+) HTTP\/(\S+)$/.exec(startLine) ?? [];
    if (method === undefined) throw malformed('its first line is not a request line');
    const uri =
      typeof message === 'string' ? Message.parseRequestUri(target, headers) : uriOf(target, headers);
    const request = new Request(method, uri, headers, body, version);
    return target.startsWith('/') ? request : request.withRequestTarget(target);
  }

  /**
   * A `Response` from its text or bytes. The body stays as it is, chunked or compressed. A malformed message throws
   * `MessageError`.
   */
  static parseResponse(message: Data, options?: ParseOptions): Response {
    const { startLine, headers, body } = Message.parseMessage(message, options);
    const [, version, status, reason] = /^HTTP\/(\S+) (\d{3})(?: (.*))?$/.exec(startLine) ?? [];
    if (status === undefined) throw malformed('its first line is not a status line');
    return new Response(Number(status), headers, body, version, reason);
  }
}
