import { checkKeys, checkString } from '../arguments.js';
import { decodeOnly, plainEncoder } from '../syntax/encoding.js';
import { domainToUnicode } from '../host/unicode-host.js';
import { removeDotSegments } from '../path/dot-segments.js';
import { PATH } from '../syntax/characters.js';
import type { UriLike } from '../value/uri-interface.js';
import { Uri } from '../value/uri.js';
import { freezeView, invalidPart, SchemeView } from './view.js';

/** The options of `FileUri.fromPath` and `toPath`. */
export interface PathOptions {
  /** Whether the path is a Windows one. By default, whether the program runs on Windows. */
  windows?: boolean;
}

/** What `FileUri.build` takes, as plain text. */
export interface FileParts {
  /** Default `''`, the local machine. */
  host?: string | undefined;
  /** Required. It starts with `/` on every system, as in `/C:/Users`. */
  path: string | undefined;
}

/** Absent in browsers. */
const { process } = globalThis as { process?: { platform?: string; cwd?: () => string } };
const encodePath = plainEncoder(PATH);

const UNC_ROOT = /^\/\/([^/][^/]*)(\/\/*[^/][^/]*)?/;
const DRIVE = /^\/?([a-z])(?::|\||%3A|%7C)(?=\/|$)/i;
/** What stays encoded would end the name, or make a drive or a device's path of it. */
const IN_SERVER_NAME = /^[^\0-\x1f\x7f/\\:?#@%[\]|]$/u;

function isWindows(options: PathOptions): boolean {
  checkKeys('Path options', options, ['windows']);
  return options.windows ?? process?.platform === 'win32';
}

/** A rooted path as the file system reads it: `..` does not climb above `root`, and `//` is `/`. */
function normalPath(root: string, rest: string): string {
  const path = removeDotSegments(`/${rest}`.replace(/\/+/g, '/'));
  return (root + (rest.endsWith('/') || path === '/' ? path : path.replace(/\/$/, ''))).replace(/\/+/g, '/');
}

function workingDirectory(windows: boolean): string {
  if (process?.cwd === undefined || windows !== isWindows({})) throw invalidPart('The path must be absolute');
  return process.cwd();
}

function windowsParts(given: string): { host: string; path: string } {
  // `\\?\` only lifts the limit on length.
  const path = given
    .replaceAll('\\', '/')
    .replace(/^\/\/\?\/UNC\//i, '//')
    .replace(/^\/\/\?\//, '');
  const [root, host, share = ''] = UNC_ROOT.exec(path) ?? [];
  if (root !== undefined && host !== undefined)
    return { host, path: normalPath(share, path.slice(root.length)) };
  if (/^[a-z]:\//i.test(path)) return { host: '', path: normalPath(`/${path.slice(0, 2)}`, path.slice(2)) };
  if (/^(?:\/|[a-z]:)/i.test(path))
    throw invalidPart('A Windows path must start with a drive and a slash, or with a server');
  return windowsParts(`${workingDirectory(true)}/${path}`);
}

function decodePath(path: string, windows: boolean): string {
  if ((windows ? /%2F|%5C|%00/i : /%2F|%00/i).test(path))
    throw invalidPart('A file name cannot hold a separator or NUL');
  try {
    return decodeURIComponent(path);
  } catch {
    throw invalidPart('The path is not UTF-8');
  }
}

/** As in Node and browsers, a backslash that is not encoded is a slash. In the slip `file://C:/a`, the drive is no host. */
function repaired(text: string): string {
  const withDrive = (uri: string): string => uri.replace(/^file:\/\/(?=[a-z]:)/i, 'file:///');
  if (!text.includes('\\')) return withDrive(text);
  const slashed = withDrive(text.replace(/^[^?#]*/, (start) => start.replaceAll('\\', '/')));
  return Uri.parse(slashed) === null ? withDrive(text) : slashed;
}

/** The host as plain text, as far as `build` takes that back: `wsl%24` is `wsl$`. */
function plainHost(host: string): string {
  const decoded = host.includes('%') ? Uri.parse(`file://${decodeOnly(IN_SERVER_NAME, host)}/`)?.host : host;
  return domainToUnicode(decoded ?? host);
}

function plainPath(path: string): string | undefined {
  try {
    return decodePath(path || '/', false);
  } catch {
    return undefined;
  }
}

/**
 * A `file:` URI (RFC 8089).
 *
 * @example
 * FileUri.fromPath('C:\\My Files\\a#1', { windows: true }).toString(); // => 'file:///C:/My%20Files/a%231'
 */
export class FileUri extends SchemeView {
  /** `''` for the local machine. */
  readonly host: string;
  /**
   * The URI's path, decoded; `toPath` gives the system's. It is `undefined` if plain text cannot say it: for an
   * encoded `/`, a NUL, or bytes that are not UTF-8.
   */
  readonly path: string | undefined;

  /** Throws `SchemeError` for another scheme. `file://C:/a` and `file:///C:\a` are read as `file:///C:/a`. */
  constructor(uri: UriLike) {
    super(typeof uri === 'string' ? repaired(uri) : uri, ['file']);
    const host = plainHost(this.uri.getHost());
    this.host = host === 'localhost' ? '' : host;
    this.path = plainPath(this.uri.path);
    freezeView(
      this,
      this.uri.userInfo,
      this.uri.port,
      this.path === undefined ? this.uri.path : undefined,
      this.uri.query,
      this.uri.fragment,
    );
  }

  /**
   * Encodes plain-text parts, the same on every system. `fromPath` takes a path as a system writes it.
   *
   * @example
   * FileUri.build({ host: 'nas', path: '/share/a #1' }).toString(); // => 'file://nas/share/a%20%231'
   */
  static build(parts: FileParts): FileUri {
    checkKeys('File parts', parts, ['host', 'path']);
    const { host = '' } = parts;
    const path = checkString('path', parts.path);
    if (!path.startsWith('/')) throw invalidPart('The path must start with "/"; fromPath takes any other');
    if (path.includes('\0')) throw invalidPart('A path cannot hold NUL');
    return new FileUri(Uri.fromParts({ scheme: 'file', host, path: encodePath(path) }));
  }

  /**
   * The URI of a path as a system writes it. Dot segments are removed. A relative path starts from the working
   * directory, where there is one.
   *
   * @example
   * FileUri.fromPath('/home/jo/a #1.txt', { windows: false }); // file:///home/jo/a%20%231.txt
   */
  static fromPath(path: string, options: PathOptions = {}): FileUri {
    if (checkString('The path', path).includes('\0')) throw invalidPart('A path cannot hold NUL');
    const parts = isWindows(options)
      ? windowsParts(path)
      : {
          host: '',
          path: normalPath('', path.startsWith('/') ? path : `${workingDirectory(false)}/${path || '.'}`),
        };
    return new FileUri(Uri.fromParts({ scheme: 'file', host: parts.host, path: encodePath(parts.path) }));
  }

  /**
   * The absolute path, without dot segments. A host is possible only in a Windows path, as a UNC server. Throws
   * `SchemeError` if the system has no such path.
   *
   * An encoded separator throws too.
   *
   * @example
   * new FileUri('file:///home/jo/a%20b').toPath({ windows: false }); // => '/home/jo/a b'
   */
  toPath(options: PathOptions = {}): string {
    const windows = isWindows(options);
    const path = this.uri.path || '/';
    const drive = windows && this.host === '' ? DRIVE.exec(path) : null;
    const rest = removeDotSegments(decodePath(path.slice(drive?.[0].length) || '/', windows));
    if (!rest.startsWith('/')) throw invalidPart('The path must be absolute');
    if (!windows) {
      if (this.host !== '') throw invalidPart('A POSIX path cannot name a host');
      return rest;
    }
    // `file:////server/share` is an older way to write a UNC path.
    const server = decodeOnly(IN_SERVER_NAME, plainHost(this.uri.getHost()));
    if (drive === null && server === '' && !UNC_ROOT.test(rest))
      throw invalidPart('A Windows path needs a drive or a server');
    const root = drive === null ? server && `//${server}` : `${drive[1] ?? ''}:`;
    return (root + rest).replaceAll('/', '\\');
  }
}
