import { checkString, entriesIn, printed, typeName } from '../arguments.js';
import { compareBy } from '../deep-equality.js';
import { sameAuthority } from '../fields/fields.js';
import { isIri } from '../strict/strict.js';
import { Iri } from '../value/iri.js';
import type { UriLike } from '../value/uri-interface.js';
import { type Curie, CurieError, isCurieReference, isPrefix, parseCurie } from './curie.js';

/** Prefixes with the absolute IRIs that they stand for, as a record, a `Map` or a list of pairs. */
export type Prefixes =
  Readonly<Record<string, UriLike>> | Iterable<readonly [prefix: string, namespace: UriLike]>;

function checkEntry([prefix, given]: readonly [string, UriLike]): [string, Iri] {
  const name = JSON.stringify(checkString('A prefix', prefix));
  if (!isPrefix(prefix)) throw new CurieError('invalid-prefix', `The prefix ${name} is not an XML name`);
  const namespace = Iri.parse(given);
  if (!namespace?.isAbsolute())
    throw new CurieError('invalid-prefix', `The prefix ${name} must stand for an absolute IRI`);
  return [prefix, namespace];
}

/** The namespace and the reference end to end, unless that is no IRI or names another host. */
function join(namespace: Iri, reference: string): Iri | null {
  const text = namespace.toString() + reference;
  const iri = isIri(text) ? Iri.parse(text) : null;
  return iri !== null && sameAuthority(iri, namespace) ? iri : null;
}

/**
 * An immutable map from prefixes to namespaces. The prefix `''` serves `:name` and simple names.
 *
 * @example
 * new PrefixMap({ dc: 'http://purl.org/dc/terms/' }).expand('dc:title'); // http://purl.org/dc/terms/title
 */
export class PrefixMap implements Iterable<[prefix: string, namespace: Iri]> {
  readonly #namespaces: ReadonlyMap<string, Iri>;

  /** Throws `CurieError` for a prefix that is no XML name, or a namespace that is no absolute IRI. */
  constructor(prefixes: Prefixes = {}) {
    this.#namespaces = new Map(entriesIn('The prefixes', prefixes).map(checkEntry));
    compareBy(this, this.#namespaces);
    Object.freeze(this);
  }

  /** The namespace of `prefix`, or `undefined` if the map lacks it. Case counts. */
  get(prefix: string): Iri | undefined {
    return this.#namespaces.get(prefix);
  }

  /** Whether the map has `prefix`, which is given without its colon. */
  has(prefix: string): boolean {
    return this.#namespaces.has(prefix);
  }

  /** A copy in which `prefix` is added or replaced. It throws as the constructor does. */
  with(prefix: string, namespace: UriLike): PrefixMap {
    return new PrefixMap([...this, [prefix, namespace]]);
  }

  /** A copy without these prefixes. One that the map lacks is ignored. */
  without(...prefixes: string[]): PrefixMap {
    return new PrefixMap([...this].filter(([prefix]) => !prefixes.includes(prefix)));
  }

  /**
   * The IRI that any form of `parseCurie` stands for. Throws `CurieError` for a malformed CURIE or an unknown
   * prefix. A simple name expands under `''`, unless you give it a prefix: `{ ...parseCurie('Thing'), prefix: 'ex' }`.
   *
   * A reference that would change the namespace's host throws `CurieError` too.
   */
  expand(curie: string | (Curie & { readonly prefix?: string })): Iri {
    const parsed: Curie & { prefix?: string } =
      typeName(curie) === 'object' ? (curie as Curie) : parseCurie(curie as string);
    if (parsed.kind === 'iri') return parsed.iri;
    const isBareName = parsed.kind === 'name' && typeof parsed.prefix !== 'string';
    const prefix = isBareName ? '' : checkString('The prefix of a CURIE', parsed.prefix);
    const namespace = this.get(prefix);
    if (namespace === undefined) {
      throw new CurieError(
        'unknown-prefix',
        prefix === '' ? 'There is no default prefix, ""' : `Unknown prefix "${prefix}"`,
      );
    }
    const iri = join(namespace, checkString('The reference of a CURIE', printed(parsed.reference)));
    if (iri === null)
      throw new CurieError('invalid-curie', `The reference makes no IRI within the namespace of "${prefix}"`);
    return iri;
  }

  /**
   * A CURIE under the longest namespace that fits, or else `<iri>`. Expanding either gives the IRI back.
   *
   * @example
   * new PrefixMap({ dc: 'http://purl.org/dc/terms/' }).compact('http://purl.org/dc/terms/title');
   * // => 'dc:title'
   */
  compact(iri: UriLike): string {
    const text = new Iri(iri).toString();
    let best: { prefix: string; reference: string } | undefined;
    for (const [prefix, namespace] of this) {
      const reference = text.slice(namespace.toString().length);
      const isShorter = best === undefined || reference.length < best.reference.length;
      if (isShorter && isCurieReference(reference) && join(namespace, reference)?.toString() === text)
        best = { prefix, reference };
    }
    return best === undefined ? `<${text}>` : `${best.prefix}:${best.reference}`;
  }

  /** Yields each prefix with its namespace, in the order in which they were added. */
  [Symbol.iterator](): Iterator<[prefix: string, namespace: Iri]> {
    return this.#namespaces.entries();
  }

  /** Makes `JSON.stringify` write a record that the constructor takes back. */
  toJSON(): Record<string, Iri> {
    return Object.fromEntries(this);
  }
}
