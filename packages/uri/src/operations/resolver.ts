import { checkKeys, checkString } from '../arguments.js';
import { copyFields, type Fields } from '../fields/fields.js';
import { inputFields } from '../value/input.js';
import { ASCII } from '../fields/repertoire.js';
import type { Iri } from '../value/iri.js';
import { removeDotSegments } from '../path/dot-segments.js';
import { derive, repertoire } from '../value/reference.js';
import type { UriLike } from '../value/uri-interface.js';
import { Uri, uriFromFields, uriFromValid } from '../value/uri.js';
import { isIriValue, type ResultFor, toReference } from '../value/convert.js';
import { relativizeFields } from '../fields/relativize.js';
import { resolveUsual } from '../fields/resolve-usual.js';
import { resolveFields } from '../fields/resolve.js';
import { checkBase } from './base.js';
import { joinPart } from './join.js';
import { rebaseFields } from './rebase.js';
import { uriText } from '../value/text.js';
import { resolveWithin } from './within.js';

/** The options of `UriResolver.resolve`. */
export interface ResolveOptions {
  /** With `false`, a reference that repeats the base's scheme, such as `http:g`, is relative. Default `true`. */
  strict?: boolean;
}

function iriAmong(a: UriLike, b: UriLike): Iri | undefined {
  return isIriValue(a) ? a : isIriValue(b) ? b : undefined;
}

/** An argument's fields, in the characters of the result. A `Uri` that is to give a `Uri` needs no parsing. */
function fieldsOf(input: UriLike, iri: Iri | undefined): Fields {
  if (iri !== undefined) return inputFields(input, iri[repertoire]);
  return input instanceof Uri ? copyFields(input) : inputFields(input, ASCII);
}

function result(iri: Iri | undefined, fields: Fields): Iri | Uri {
  return iri === undefined ? uriFromFields(fields) : derive(iri, fields);
}

/**
 * Reference resolution by RFC 3986 section 5, and its inverse.
 *
 * @example
 * const page = 'https://example.com/docs/intro';
 * UriResolver.relativize(page, UriResolver.resolve(page, '/docs/setup')); // setup
 */
export class UriResolver {
  /**
   * The URI that `reference` leads to from `base`. A relative base gives a relative result. The base comes first,
   * whereas `resolveUri` takes it last.
   *
   * A path never turns into a host or a scheme. Where it would, it gets `/.` or `./` in front.
   *
   * @example
   * UriResolver.resolve('https://example.com/a/b', '../c?d'); // https://example.com/c?d
   */
  static resolve<B extends UriLike, R extends UriLike>(
    base: B,
    reference: R,
    options?: ResolveOptions,
  ): ResultFor<B, R> {
    if (options !== undefined) checkKeys('Resolve options', options, ['strict']);
    const iri = iriAmong(base, reference);
    const given = typeof base === 'string' ? base : fieldsOf(base, iri);
    const usual = iri === undefined && typeof reference === 'string' && resolveUsual(given, reference);
    if (usual) return uriFromValid(usual) as ResultFor<B, R>;
    const from = typeof given === 'string' ? fieldsOf(given, iri) : given;
    let relative = fieldsOf(reference, iri);
    if (options?.strict === false && relative.scheme === from.scheme) {
      relative = { ...copyFields(relative), scheme: undefined };
    }
    return result(iri, resolveFields(from, relative)) as ResultFor<B, R>;
  }

  /**
   * Resolves a reference from a stranger, such as `?next=`. It gives null for bad input of any type, and unless the
   * target has the base's origin and lies under its directory. The result is safe whole or as its path alone.
   *
   * The base needs a scheme and a host, or every result is null. An invalid base throws. The result is also null for a
   * reference that:
   *
   * - has a user name or password of its own
   * - holds a control character, or a backslash before the query
   * - climbs in a way that only some servers follow, such as `..%2f` or `..;`
   *
   * @example
   * UriResolver.resolveWithin('https://example.com/app/', '%2e%2e/admin'); // => null
   */
  static resolveWithin(base: UriLike, reference: unknown): Uri | null {
    return resolveWithin(base, reference);
  }

  /**
   * A relative reference that resolves to `target` from `base`, or `target` itself if there is none.
   *
   * Resolving the result gives the target back, less any dot segments that it had.
   *
   * @example
   * UriResolver.relativize('https://example.com/a/b/', 'https://example.com/a/x/y'); // ../x/y
   */
  static relativize<B extends UriLike, T extends UriLike>(base: B, target: T): ResultFor<B, T> {
    const iri = iriAmong(base, target);
    return result(iri, relativizeFields(fieldsOf(base, iri), fieldsOf(target, iri))) as ResultFor<B, T>;
  }

  /**
   * Appends references to a base. Their paths join as in `withAppendedPath`, less a leading `./`. Their queries are
   * appended, and the last fragment wins. A part with a scheme, a host, or a `.` or `..` segment throws `InvalidUriError`.
   *
   * @example
   * UriResolver.join('https://example.com/v2?key=1', '/users/', '7?page=2'); // https://example.com/v2/users/7?key=1&page=2
   */
  static join<B extends UriLike>(base: B, ...parts: UriLike[]): ResultFor<B> {
    return parts.reduce(joinPart, toReference(base)) as ResultFor<B>;
  }

  /**
   * Moves a URI from under one base to under another, with the rest of its path, its query and its fragment as they
   * are. A base is an origin with any path, or a path alone, and counts by whole segments. If neither base has an
   * origin, the URI keeps its own.
   *
   * It gives null for a URI that is invalid, is not under `from`, climbs out of it, or would gain a host.
   *
   * @example
   * UriResolver.rebase('/api/users/a%2Fb?x=1', '/api', 'http://localhost:81/v2'); // http://localhost:81/v2/users/a%2Fb?x=1
   * UriResolver.rebase('/api/../admin', '/api', '/'); // => null
   */
  static rebase<U extends UriLike>(uri: U, from: UriLike, to: UriLike): ResultFor<U> | null {
    const [source, target, iri] = [checkBase(from), checkBase(to), iriAmong(uri, uri)];
    const value = iri ?? Uri.parse(uriText(uri));
    const fields = value && rebaseFields(value, source, target);
    return fields && (result(iri, fields) as ResultFor<U>);
  }

  /**
   * Works out the `.` and `..` segments of a path. A relative path stays relative, and loses any `..` that climbs
   * above its start.
   *
   * @example
   * UriResolver.removeDotSegments('/a/b/../c/./d'); // => '/a/c/d'
   */
  static removeDotSegments(path: string): string {
    const removed = removeDotSegments(checkString('The path', path).startsWith('/') ? path : `/${path}`);
    // The RFC's steps, which are meant for merged paths, would give `docs/../a` a root.
    return path.startsWith('/') ? removed : removed.replace(/^\/(?=\/)/, '/./').slice(1);
  }
}
