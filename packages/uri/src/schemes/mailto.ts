import { checkArray, checkKeys, checkRecord, checkString, entriesIn } from '../arguments.js';
import { percentDecode } from '../syntax/encoding.js';
import type { UriLike } from '../value/uri-interface.js';
import { cut } from '../syntax/split.js';
import { splitAddresses } from './address-list.js';
import { encodePart, freezeView, invalidPart, SchemeView } from './view.js';

/** What `MailtoUri.build` takes, as plain text. */
export interface MailtoParts {
  /** The recipients, as a list or as one string with commas between them. */
  to?: string | readonly string[];
  /** Those who get a copy, in either form of `to`. */
  cc?: string | readonly string[];
  /** Those who get a blind copy, in either form of `to`. */
  bcc?: string | readonly string[];
  /** One line: a line break throws `SchemeError`. */
  subject?: string | undefined;
  /** RFC 6068 asks for `\r\n` between lines. The text is written as it is given. */
  body?: string | undefined;
  /** Any other header fields. */
  headers?: Readonly<Record<string, string>>;
}

const OWN_FIELDS = ['to', 'cc', 'bcc', 'subject', 'body'];

/** A line break would start another header field in the message. */
function encodeLine(name: string, text: string, keep?: string): string {
  if (/[\r\n]/.test(checkString(name, text)))
    throw invalidPart(`Only the body may hold a line break, not ${JSON.stringify(name)}`);
  return encodePart(name, text, keep);
}

function encodeAddress(name: string, address: string): string {
  // Only the last `@` is a delimiter; a quoted local part may hold more.
  const at = address.lastIndexOf('@');
  const pieces = at < 0 ? [address] : [address.slice(0, at), address.slice(at + 1)];
  return pieces.map((piece) => encodeLine(name, piece)).join('@');
}

function encodeAddresses(name: string, addresses: string | readonly string[] = []): string {
  const list =
    typeof addresses === 'string'
      ? splitAddresses(addresses)
      : checkArray(name, addresses).map((address) => checkString(name, address).trim());
  if (list.includes('')) throw invalidPart(`An address in ${name} is empty`);
  // A reader would find other recipients than these.
  const readBack = splitAddresses(list.join(','));
  if (list.some((address, index) => address !== readBack[index]))
    throw invalidPart(`An address in ${name} has a comma outside quotes, or a quote that it does not close`);
  return list.map((address) => encodeAddress(name, address)).join(',');
}

/**
 * A `mailto:` URI (RFC 6068). A `+` in it is a plus sign.
 *
 * A list of addresses is cut at each comma outside quotes, whether it is written `,` or `%2C`.
 *
 * @example
 * MailtoUri.build({ to: 'jo@example.com', subject: 'Q&A' }).toString(); // => 'mailto:jo@example.com?subject=Q%26A'
 */
export class MailtoUri extends SchemeView {
  /** From the path and from any `to` field. */
  readonly to: readonly string[];
  /** The addresses of every `cc` field. The list may be empty. */
  readonly cc: readonly string[];
  /** The addresses of every `bcc` field. The list may be empty. */
  readonly bcc: readonly string[];
  /** The first `subject` field, or `undefined` if there is none. */
  readonly subject: string | undefined;
  /** The first `body` field, with its line breaks as they were written. */
  readonly body: string | undefined;
  /** The other header fields, by their names in lower case. */
  readonly headers: Readonly<Record<string, string>>;

  /** Throws `SchemeError` for another scheme or for `mailto://`. It does not check that the addresses are valid. */
  constructor(uri: UriLike) {
    super(uri, ['mailto']);
    if (this.uri.host !== undefined) throw invalidPart('A mailto URI has no "//"');
    const fields = this.uri
      .getQuery()
      .split('&')
      .filter(Boolean)
      .map((field) => cut(field, '='))
      .map(([name, value = '']) => [percentDecode(name).toLowerCase(), value] as const);
    const valuesOf = (wanted: string): string[] =>
      fields.filter(([name]) => name === wanted).map(([, value]) => value);
    const addressesIn = (lists: string[]): string[] =>
      lists.flatMap((list) => splitAddresses(percentDecode(list)));
    this.to = addressesIn([this.uri.path, ...valuesOf('to')]);
    this.cc = addressesIn(valuesOf('cc'));
    this.bcc = addressesIn(valuesOf('bcc'));
    this.subject = valuesOf('subject').map(percentDecode)[0];
    this.body = valuesOf('body').map(percentDecode)[0];
    this.headers = Object.fromEntries(
      fields
        .filter(([name]) => !OWN_FIELDS.includes(name))
        .map(([name, value]) => [name, percentDecode(value)]),
    );
    freezeView(this, this.uri.fragment);
  }

  /**
   * Encodes plain-text parts. Throws `SchemeError` for a line break outside the body, and for an item of a list
   * that would read as two addresses.
   */
  static build(parts: MailtoParts): MailtoUri {
    checkKeys('Mailto parts', parts, [...OWN_FIELDS, 'headers']);
    const { subject, body } = parts;
    const fields = (['cc', 'bcc'] as const)
      .map((name) => `${name}=${encodeAddresses(name, parts[name])}`)
      .filter((field) => !field.endsWith('='));
    if (subject !== undefined) fields.push(`subject=${encodeLine('subject', subject)}`);
    for (const [name, value] of entriesIn('headers', checkRecord('headers', parts.headers))) {
      if (OWN_FIELDS.includes(checkString('A name', name).toLowerCase()))
        throw invalidPart(`${name} is a part of its own, not one of the headers`);
      fields.push(`${encodeLine('a name', name)}=${encodeLine(name, value, '@')}`);
    }
    if (body !== undefined) fields.push(`body=${encodePart('body', body)}`);
    return new MailtoUri(
      `mailto:${encodeAddresses('to', parts.to)}${fields.length > 0 ? '?' : ''}${fields.join('&')}`,
    );
  }
}
