import { checkString } from '../arguments.js';
import { InvalidArgumentError, InvalidUriError } from '../errors.js';
import { encodeSegment } from '../path/segments.js';
import { encodeData, percentDecode } from '../syntax/encoding.js';
import { type ResultFor, toReference } from '../value/convert.js';
import { type Reference, repertoire } from '../value/reference.js';
import type { UriLike } from '../value/uri-interface.js';
import { resolveFields } from '../fields/resolve.js';
import { parse } from '../fields/parse.js';
import { copyFields } from '../fields/fields.js';
import { revealDots } from './within.js';

const isDotSegment = (segment: string): boolean => /^(?:\.|%2e){1,2}$/i.test(segment);

/** The path of `mailto:jo@example.com` or `data:text/plain,a.b` is no path of files. */
const isOpaque = ({ scheme, host, path }: Reference): boolean =>
  Boolean(scheme) && host === undefined && !path.startsWith('/');

function withFiles(uri: UriLike): Reference {
  const from = toReference(uri);
  if (isOpaque(from)) throw new InvalidUriError('invalid-path', 'The URI has no directories or file name');
  return from;
}

/** The encoded directory and file name. `.` and `..` name directories. */
function splitPath(from: Reference): [directory: string, name: string] {
  const { path } = from;
  if (isOpaque(from)) return [path, ''];
  const start = path.lastIndexOf('/') + 1;
  const name = path.slice(start);
  return isDotSegment(name) ? [`${path}/`, ''] : [path.slice(0, start), name];
}

/** The encoded name before and after its last dot. The dots that start a name, as in `.env`, do not count. */
function splitName(name: string): [stem: string, extension: string] {
  const dotted = name.replace(/%2e/gi, '.');
  const dot = dotted.lastIndexOf('.');
  return /[^.]/.test(dotted.slice(0, Math.max(dot, 0)))
    ? [dotted.slice(0, dot), dotted.slice(dot + 1)]
    : [name, ''];
}

/**
 * The file name at the end of a URI's path. Names go in and come out as plain text.
 *
 * A URI such as `mailto:` or `data:` has no file name. `parent`, `withFileName` and `withExtension` throw for it.
 *
 * @example
 * UriPath.extension('https://example.com/report.pdf?download=1'); // => 'pdf'
 */
export class UriPath {
  /**
   * The last segment, or `''` if the path names a directory. It may hold `/`, so it is no safe name for a disk.
   *
   * @example
   * UriPath.fileName('https://example.com/a/my%20cat.jpeg?w=1'); // => 'my cat.jpeg'
   */
  static fileName(uri: UriLike): string {
    return percentDecode(splitPath(toReference(uri))[1]);
  }

  /** What follows the file name's last dot: `'gz'` for `a.tar.gz`, and `''` for `.env`. */
  static extension(uri: UriLike): string {
    return percentDecode(splitName(splitPath(toReference(uri))[1])[1]);
  }

  /**
   * Replaces the file name, or adds one to a directory. `''` removes it, and `.` and `..` throw.
   *
   * @example
   * UriPath.withFileName('/img/cat.jpeg?w=1', 'my dog.png'); // /img/my%20dog.png?w=1
   */
  static withFileName<T extends UriLike>(uri: T, name: string): ResultFor<T> {
    const from = withFiles(uri);
    const encoded = from[repertoire].reveal(encodeSegment(checkString('The file name', name)));
    return from.withPath(splitPath(from)[0] + encoded) as ResultFor<T>;
  }

  /**
   * Replaces or adds the extension, which may be given with its dot. `''` removes it. Throws for a directory.
   *
   * @example
   * UriPath.withExtension('/img/cat.jpeg?w=1', 'webp'); // /img/cat.webp?w=1
   */
  static withExtension<T extends UriLike>(uri: T, extension: string): ResultFor<T> {
    const bare = checkString('The extension', extension).replace(/^\./, '');
    if (bare.startsWith('.')) throw new InvalidArgumentError('The extension cannot start with two dots');
    const from = withFiles(uri);
    const [directory, name] = splitPath(from);
    if (name === '' && bare !== '')
      throw new InvalidUriError('invalid-path', 'The path has no file name to give an extension');
    if (name === '') return from as ResultFor<T>;
    const suffix = bare && `.${from[repertoire].reveal(encodeData(bare))}`;
    return from.withPath(directory + splitName(name)[0] + suffix) as ResultFor<T>;
  }

  /**
   * The directory that holds the file or directory, without query and fragment. The root is its own parent.
   *
   * @example
   * UriPath.parent('https://example.com/a/b/?q'); // https://example.com/a/
   */
  static parent<T extends UriLike>(uri: T): ResultFor<T> {
    const from = withFiles(uri);
    const [directory, name] = splitPath(from);
    const step = parse(name === '' ? '..' : '.', from[repertoire]);
    const { path } = resolveFields({ ...copyFields(from), path: revealDots(directory) }, step);
    return from.with({ path, query: null, fragment: null }) as ResultFor<T>;
  }
}
