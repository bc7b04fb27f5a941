import { checkKeys, checkString } from '../arguments.js';
import { copyFields } from '../components/components.js';
import { inputFields } from '../components/input.js';
import { ASCII } from '../components/repertoire.js';
import { removeDotSegments } from '../path/dot-segments.js';
import { derive, repertoire } from '../reference.js';
import type { UriLike } from '../uri-interface.js';
import { type Uri, uriFromFields } from '../uri.js';
import { toUri } from './operand.js';
import { relativizeFields } from './relativize.js';
import { resolveFields } from './resolve.js';

export interface ResolveOptions {
  /** With `false`, a reference that repeats the base's scheme, such as `http:g`, is relative. Default `true`. */
  strict?: boolean;
}

/** Reference resolution by RFC 3986 section 5, and its inverse. */
export class UriResolver {
  /**
   * The URI that `reference` leads to from `base`. A relative base gives a relative result.
   *
   * @example
   * UriResolver.resolve('https://example.com/a/b', '../c?d'); // https://example.com/c?d
   */
  static resolve(base: UriLike, reference: UriLike, options?: ResolveOptions): Uri {
    if (options !== undefined) checkKeys('Resolve options', options, ['strict']);
    const from = inputFields(base, ASCII);
    let relative = inputFields(reference, ASCII);
    if (options?.strict === false && relative.scheme === from.scheme) {
      relative = { ...copyFields(relative), scheme: undefined };
    }
    return uriFromFields(resolveFields(from, relative));
  }

  /**
   * A relative reference that resolves to `target` from `base`, or `target` itself if there is none.
   *
   * @example
   * UriResolver.relativize('https://example.com/a/b/', 'https://example.com/a/x/y'); // ../x/y
   */
  static relativize(base: UriLike, target: UriLike): Uri {
    const to = toUri(target);
    return derive(to, relativizeFields(inputFields(base, to[repertoire]), to));
  }

  /**
   * @example
   * UriResolver.removeDotSegments('/a/b/../c/./d'); // '/a/c/d'
   */
  static removeDotSegments(path: string): string {
    return removeDotSegments(checkString('The path', path));
  }
}
