import { checkKeys } from '../arguments.js';
import { copyFields, type Fields } from '../fields/fields.js';
import { applyCrossPartRules } from '../fields/cross-part-rules.js';
import { inputFields, nullIfInvalid } from './input.js';
import type { UriParts } from '../fields/edit.js';
import type { Repertoire } from '../fields/repertoire.js';
import { capitalizeEscapes, decodeOnly, type Encoder, escapeAll } from '../syntax/encoding.js';
import { resolveFields } from '../fields/resolve.js';
import { domainToUnicode } from '../host/unicode-host.js';
import { asInstanceOf, baseClass, derive, type InstanceOf, Reference, repertoire } from './reference.js';
import { HEX_PAIR } from '../syntax/characters.js';
import { takePending } from './construct.js';
import type { UriLike } from './uri-interface.js';
import { Uri } from './uri.js';
import { UNICODE } from '../fields/unicode-repertoire.js';

/** The options of the `Iri` constructor and of `Iri.parse`. */
export interface IriOptions {
  /** What a relative input is resolved against. */
  base?: UriLike;
}

/** The unreserved characters but `.`, whose escape keeps a segment from being a dot segment. */
const PLAIN_ASCII = /^[\w~-]$/;
/** An escape, or a run with no delimiter in it. Neither may lose a character to the combining mark after it. */
const ESCAPE_OR_RUN = new RegExp(`%${HEX_PAIR}|[\\w\\x80-\\uffff][\\w\\x80-\\uffff]*`, 'g');

function toNfc(text: string): string {
  // A few characters normalize to ASCII punctuation, as U+037E does to `;`. That must not become a delimiter.
  return text.replace(ESCAPE_OR_RUN, (run) =>
    run.startsWith('%') ? run : run.normalize().replace(/[;`]/g, escapeAll),
  );
}

function mapText(from: Fields, change: Encoder): Fields {
  const { userInfo, path, query, fragment } = from;
  return {
    ...copyFields(from),
    userInfo: userInfo && change(userInfo),
    path: change(path),
    query: query && change(query),
    fragment: fragment && change(fragment),
  };
}

function fieldsOf(input: UriLike, options: IriOptions | undefined): Fields {
  const fields = inputFields(input, UNICODE);
  if (options !== undefined) checkKeys('Iri options', options, ['base']);
  return options?.base === undefined
    ? fields
    : applyCrossPartRules(resolveFields(inputFields(options.base, UNICODE), fields), UNICODE);
}

/**
 * An immutable IRI reference (RFC 3987). It has the interface of `Uri`, and keeps characters that are not ASCII.
 *
 * It repairs and refuses as `Uri` does, and decodes nothing. It percent-encodes white space and the control characters
 * for writing direction. A Unicode host can look like another one, so show `toUri().host` where a person must judge it.
 *
 * To write a function for both classes, use the type `Reference`, as in
 * `function home<T extends Reference>(page: T): T`.
 *
 * There is no lazy parsing, which Perl's `IRI` offers. A parse is cheap, and a value that is checked at once cannot
 * fail later.
 *
 * @example
 * new Iri('https://bücher.example/café').toUri(); // https://xn--bcher-kva.example/caf%C3%A9
 */
export class Iri extends Reference {
  /**
   * Parses an absolute or relative reference, and resolves it if there is a `base`. Throws `InvalidUriError` for
   * input with no obvious repair.
   */
  constructor(input: UriLike = '', options?: IriOptions) {
    super(takePending(new.target) ?? fieldsOf(input, options), new.target !== Iri);
  }

  /**
   * Like the constructor, but gives null for invalid or missing input.
   *
   * @example
   * Iri.parse('café', { base: 'https://example.com/menu/' }); // https://example.com/menu/café
   */
  static parse<This>(
    this: This,
    input: UriLike | null | undefined,
    options?: IriOptions,
  ): InstanceOf<This, Iri> | null;
  static parse(input: UriLike | null | undefined, options?: IriOptions): Iri | null;
  static parse(input: UriLike | null | undefined, options?: IriOptions): Iri | null {
    return input === null || input === undefined
      ? null
      : nullIfInvalid(() => asInstanceOf(this, new Iri(input, options)));
  }

  /** Makes an `Iri` of its parts, as `Uri.fromParts` does, but keeps characters that are not ASCII. */
  static fromParts<This>(this: This, parts: UriParts): InstanceOf<This, Iri>;
  static fromParts(parts: UriParts): Iri;
  static fromParts(parts: UriParts): Iri {
    return asInstanceOf(this, new Iri().with(parts));
  }

  /**
   * The readable form of a URI, by RFC 3987 section 3.2. Delimiters, bytes that are not UTF-8, invisible
   * characters and A-labels that would not convert back all stay as they are.
   *
   * `%2E` and control characters stay encoded too.
   *
   * @example
   * Iri.fromUri('https://xn--bcher-kva.example/caf%C3%A9%2F%FF'); // https://bücher.example/café%2F%FF
   */
  static fromUri<This>(this: This, uri: UriLike): InstanceOf<This, Iri>;
  static fromUri(uri: UriLike): Iri;
  static fromUri(uri: UriLike): Iri {
    const fields = mapText(new Uri(uri), (text) =>
      capitalizeEscapes(decodeOnly(PLAIN_ASCII, UNICODE.reveal(text))),
    );
    fields.host &&= domainToUnicode(fields.host);
    return asInstanceOf(this, derive(new Iri(), fields));
  }

  /**
   * The same reference in ASCII (RFC 3987 section 3.1). The host is written in A-labels, and other characters are
   * percent-encoded.
   */
  toUri(): Uri {
    return new Uri(this);
  }

  /** The host with any A-labels in Unicode. */
  getUnicodeHost(): string {
    return domainToUnicode(this.getHost());
  }

  /** The IRI in Unicode normalization form C. The host is always in its own normal form, that of UTS #46. */
  normalize(): this {
    return derive(this, mapText(this, toNfc));
  }

  /** Names the class for `Object.prototype.toString`. It also keeps the compiler from taking a `Uri` for an `Iri`. */
  get [Symbol.toStringTag](): 'Iri' {
    return 'Iri';
  }

  /**
   * An `Iri` keeps characters that are not ASCII.
   *
   * @hidden
   */
  override get [repertoire](): Repertoire {
    return UNICODE;
  }

  /**
   * A subclass inherits this, and so differs from it.
   *
   * @hidden
   */
  override get [baseClass](): typeof Iri {
    return Iri;
  }
}
