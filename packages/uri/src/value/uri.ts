import { printed, unlessIndex } from '../arguments.js';
import { ValidFields, type Fields } from '../fields/fields.js';
import { rootedPath } from '../path/position.js';
import { applyCrossPartRules } from '../fields/cross-part-rules.js';
import { inputFields, nullIfInvalid } from './input.js';
import { partText, type UriParts } from '../fields/edit.js';
import { ASCII, type Repertoire } from '../fields/repertoire.js';
import { InvalidArgumentError } from '../errors.js';
import { keepAsPath } from '../path/position.js';
import { asInstanceOf, baseClass, type InstanceOf, Reference, repertoire } from './reference.js';
import { compose } from '../fields/compose.js';
import { takePending } from './construct.js';
import type { UriLike } from './uri-interface.js';

/** `URL` takes a base here, and ignoring one would give a wrong URI unnoticed. */
function refuseBase(base: unknown): void {
  if (unlessIndex(base) !== undefined)
    throw new InvalidArgumentError('A Uri takes no base: use UriResolver.resolve');
}

/**
 * An immutable URI reference that is always valid ASCII by RFC 3986. Input with one obvious repair, such as a
 * space in the path, is repaired; the rest throws `InvalidUriError`.
 *
 * No database scheme has a default port, so a database's port always stays. A host that is no name keeps its case. That
 * goes for the path of a socket, and for a content id after `ipfs:`, `ipns:` or `ar:`. Escapes in a web host are
 * decoded so that `URL` reads the same host, and other schemes keep theirs.
 *
 * @example
 * new Uri('https://example.com/a?x=1').withPath('/b c').withQueryValue('q', 'a&b').toString();
 * // => 'https://example.com/b%20c?x=1&q=a%26b'
 */
export class Uri extends Reference {
  /**
   * Parses an absolute or relative reference, and by default the empty one. Throws `InvalidUriError` for input with
   * no obvious repair. Unlike `URL` it takes no base: use `UriResolver.resolve`.
   */
  constructor(input?: UriLike);
  constructor(input: UriLike = '', base?: unknown) {
    refuseBase(base);
    super(
      (new.target === Uri ? undefined : takePending(new.target)) ?? inputFields(input, ASCII),
      new.target !== Uri,
    );
  }

  /**
   * Like the constructor, but gives null for invalid or missing input.
   *
   * @example
   * Uri.parse('https://exa mple.com'); // => null
   */
  static parse<This>(this: This, input: UriLike | null | undefined): InstanceOf<This, Uri> | null;
  static parse(input: UriLike | null | undefined): Uri | null;
  static parse(input: UriLike | null | undefined, base?: unknown): Uri | null {
    refuseBase(base);
    return input === null || input === undefined
      ? null
      : nullIfInvalid(() => asInstanceOf(this, new Uri(input)));
  }

  /**
   * Makes a `Uri` of its parts, and encodes what each cannot hold. Throws `InvalidUriError` if they make no valid
   * reference.
   *
   * @example
   * Uri.fromParts({ scheme: 'https', host: 'example.com', path: 'a b' }); // https://example.com/a%20b
   */
  static fromParts<This>(this: This, parts: UriParts): InstanceOf<This, Uri>;
  static fromParts(parts: UriParts): Uri;
  static fromParts(parts: UriParts): Uri {
    return asInstanceOf(this, new Uri().with(parts));
  }

  /**
   * Joins encoded components as PSR-7 does: an empty one is left out with its delimiter, and `file:` gets its
   * `//`. The path is kept from running into the host, but nothing is checked; `fromParts` does that.
   *
   * @example
   * Uri.composeComponents('https', 'example.com', '/a', '', 'top'); // => 'https://example.com/a#top'
   */
  static composeComponents(
    scheme: string | null | undefined,
    authority: string | null | undefined,
    path: string,
    query?: string | null,
    fragment?: string | null,
  ): string {
    const given = (part: string | null | undefined): string | undefined =>
      partText('part', printed(part ?? '')) || undefined;
    const server = given(authority) ?? (scheme === 'file' ? '' : undefined);
    return compose(
      given(scheme),
      server,
      keepAsPath(rootedPath(given(path) ?? '', server), server),
      given(query),
      given(fragment),
    );
  }

  /** Names the class for `Object.prototype.toString`. It also keeps the compiler from taking an `Iri` for a `Uri`. */
  get [Symbol.toStringTag](): 'Uri' {
    return 'Uri';
  }

  /**
   * A `Uri` holds only ASCII.
   *
   * @hidden
   */
  override get [repertoire](): Repertoire {
    return ASCII;
  }

  /**
   * A subclass inherits this, and so differs from it.
   *
   * @hidden
   */
  override get [baseClass](): typeof Uri {
    return Uri;
  }
}

/** Makes a `Uri` of fields that are valid together. */
export function uriFromValid(fields: Fields): Uri {
  return new (Uri as unknown as new (valid: ValidFields) => Uri)(new ValidFields(fields));
}

/** Makes a `Uri` of fields that are each valid alone. */
export function uriFromFields(fields: Fields): Uri {
  return uriFromValid(applyCrossPartRules(fields, ASCII));
}
