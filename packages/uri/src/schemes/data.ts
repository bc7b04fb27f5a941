import { checkKeys, checkRecord, checkString, entriesIn } from '../arguments.js';
import { decodeCharset } from '../syntax/charset.js';
import { encodeData, escapeByte, percentDecode, unescapeBytes } from '../syntax/encoding.js';
import { NON_ASCII } from '../host/host.js';
import type { UriLike } from '../value/uri-interface.js';
import { cut } from '../syntax/split.js';
import { encodePart, freezeView, invalidPart, pathAndQuery, SchemeView } from './view.js';

/** What `DataUri.build` takes. */
export interface DataParts {
  /** Text is written as UTF-8. */
  data: string | Uint8Array;
  /** By default `text/plain` for text, and `application/octet-stream` for bytes. It may have parameters. */
  mediaType?: string;
  /** The media type's parameters, as plain text. They win over those in `mediaType`. */
  parameters?: Readonly<Record<string, string>>;
  /** By default, true for bytes. */
  base64?: boolean;
}

const MEDIA_TYPE = /^[\w!#$&^.+-]{1,127}\/[\w!#$&^.+-]{1,127}$/;
const PIECE = 8192;

function readParameters(
  parameters: readonly string[],
  decode: (text: string) => string,
): Record<string, string> {
  return Object.fromEntries(
    parameters
      .filter((parameter) => parameter.trim() !== '')
      .map((parameter) => cut(parameter, '='))
      .map(([name, value = '']) => [
        decode(name).trim().toLowerCase(),
        decode(value.trim().replace(/^(?:"|%22)(.*)(?:"|%22)$/, '$1')),
      ]),
  );
}

// `atob` and `btoa` work on "binary strings", which have one character for each byte.

function toBinary(bytes: Uint8Array): string {
  let binary = '';
  for (let start = 0; start < bytes.length; start += PIECE)
    binary += String.fromCharCode(...bytes.subarray(start, start + PIECE));
  return binary;
}

function toBytes(binary: string): Uint8Array {
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}

function escapeBytes(binary: string): string {
  return binary.replace(/[^\w.~-]/g, (byte) => escapeByte(byte.charCodeAt(0)));
}

function decodeBody(body: string, base64: boolean): string {
  try {
    return base64 ? atob(unescapeBytes(body)) : unescapeBytes(body);
  } catch {
    throw invalidPart('The data is not valid base64');
  }
}

function encodeBody(data: unknown, base64: boolean): string {
  if (typeof data === 'string') return base64 ? btoa(unescapeBytes(encodeData(data))) : encodeData(data);
  if (!ArrayBuffer.isView(data)) throw invalidPart('The data must be a string or a Uint8Array');
  const binary = toBinary(new Uint8Array(data.buffer, data.byteOffset, data.byteLength));
  return base64 ? btoa(binary) : escapeBytes(binary);
}

/**
 * A `data:` URI (RFC 2397).
 *
 * @example
 * new DataUri('data:text/plain;base64,SGk=').text(); // => 'Hi'
 */
export class DataUri extends SchemeView {
  /** In lower case and without parameters. */
  readonly mediaType: string;
  /**
   * The media type's parameters, by their names in lower case. With no media type, `charset` is by default
   * `US-ASCII`.
   */
  readonly parameters: Readonly<Record<string, string>>;
  /** Whether the URI writes its data in base64. `bytes` and `text` decode it either way. */
  readonly base64: boolean;
  readonly #binary: string;

  /** Throws `SchemeError` for another scheme, a missing comma, or a malformed media type or base64. */
  constructor(uri: UriLike) {
    super(uri, ['data']);
    const [header, body] = cut(pathAndQuery(this.uri), ',');
    if (body === undefined || this.uri.host !== undefined)
      throw invalidPart('A data URI is "data:", a media type, "," and the data');
    const [type = '', ...parameters] = header.split(';');
    this.base64 =
      percentDecode(parameters.at(-1) ?? '')
        .trim()
        .toLowerCase() === 'base64';
    if (this.base64) parameters.pop();
    this.mediaType = percentDecode(type).trim().toLowerCase() || 'text/plain';
    if (!MEDIA_TYPE.test(this.mediaType)) throw invalidPart('The media type must be like "image/png"');
    this.parameters = {
      ...(type === '' && { charset: 'US-ASCII' }),
      ...readParameters(parameters, percentDecode),
    };
    this.#binary = decodeBody(body, this.base64);
    freezeView(this, this.#binary, this.uri.fragment);
  }

  /**
   * Encodes text or bytes. Text that is not ASCII gets `charset=utf-8`, and with another charset throws
   * `SchemeError`.
   *
   * @example
   * DataUri.build({ data: Uint8Array.of(0, 255), mediaType: 'image/png' }); // data:image/png;base64,AP8=
   */
  static build(parts: DataParts): DataUri {
    checkKeys('Data parts', parts, ['data', 'mediaType', 'parameters', 'base64']);
    const { data, base64 = typeof data !== 'string' } = parts;
    const mediaType =
      parts.mediaType ?? (typeof data === 'string' ? 'text/plain' : 'application/octet-stream');
    const [type = '', ...inline] = checkString('mediaType', mediaType).split(';');
    const parameters = {
      ...readParameters(inline, String),
      ...Object.fromEntries(entriesIn('parameters', checkRecord('parameters', parts.parameters))),
    };
    checkString('charset', parameters.charset ?? '');
    if (
      typeof data === 'string' &&
      (NON_ASCII.test(data) || /^u(?:tf-?[13]|cs)/i.test(parameters.charset ?? ''))
    ) {
      const { charset = 'utf-8' } = parameters;
      parameters.charset = charset;
      if (!/^utf-?8$/i.test(charset))
        throw invalidPart('Text is written as UTF-8: give bytes for another charset');
    }
    const header = Object.entries(parameters).map(
      ([name, value]) => `;${encodePart('A name', name)}=${encodePart(name, value)}`,
    );
    return new DataUri(
      `data:${encodePart('mediaType', type.trim(), '/+')}${header.join('')}${base64 ? ';base64' : ''},${encodeBody(data, base64)}`,
    );
  }

  /** The decoded data. Each call gives a new copy. */
  bytes(): Uint8Array {
    return toBytes(this.#binary);
  }

  /**
   * The data in its `charset`. Where that is missing or US-ASCII, it is read as UTF-8. Throws `SchemeError` for an
   * unknown charset, or bytes that do not fit it.
   */
  text(): string {
    const charset = (this.parameters.charset ?? 'utf-8').replace(/^us-ascii$/i, 'utf-8');
    try {
      // jsdom has no `TextDecoder`, and the usual charset can do without.
      if (/^utf-?8$/i.test(charset)) return decodeURIComponent(escapeBytes(this.#binary));
      return decodeCharset(this.bytes(), charset, { fatal: true });
    } catch {
      throw invalidPart(`The data cannot be read as ${JSON.stringify(charset)}: use bytes()`);
    }
  }
}
