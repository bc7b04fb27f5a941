// The parsers of the flags' values.
import { InvalidUriError, Uri } from '@urikit/uri';
import { InvalidArgumentError } from 'commander';
import { isKnownEncoding } from '../input/encodings.js';
import { isFolder } from '../input/inputs.js';
import { compilePattern } from './perl-pattern.js';

/** Has commander report what `parse` throws, with the flag's name and its value. */
export function checked<Value>(parse: (text: string) => Value): (text: string) => Value {
  return (text) => {
    try {
      return parse(text);
    } catch (error) {
      if (!(error instanceof SyntaxError || error instanceof InvalidUriError)) throw error;
      throw new InvalidArgumentError(error.message.replace(/^.*\/[a-z]*: /s, ''));
    }
  };
}

export function repeatable<Value>(
  parse: (text: string) => Value,
): (text: string, earlier?: Value[]) => Value[] {
  return (text, earlier = []) => [...earlier, checked(parse)(text)];
}

export function listed<Value>(parse: (text: string) => Value): (text: string, earlier?: Value[]) => Value[] {
  return (text, earlier = []) => [...earlier, ...text.split(/,(?![^{]*\})/).map(checked(parse))];
}

export function parseBase(text: string): Uri {
  const base = new Uri(text);
  if (base.isAbsolute() || base.path.startsWith('/')) return base;
  throw new InvalidArgumentError('A base needs a scheme, or a path that starts with "/"');
}

export function parseSiteUrl(text: string): Uri {
  if (/^https?:\/\/[^/?#][^?#]*$/i.test(text)) return new Uri(text);
  throw new InvalidArgumentError('It must be an http(s) URL with no query or fragment');
}

/** A shell completes a path with `./` before it, which in a pattern is `/`. */
export function parsePathPattern(text: string): string {
  if (/^\s*$|^\.\.(?:\/|$)/.test(text))
    throw new InvalidArgumentError(
      'It must be a name, or a pattern for paths below the current or a named folder',
    );
  return text.replace(/^\.\//, '/').replace(/^#/, '\\#');
}

export function parseEncoding(name: string): string {
  if (isKnownEncoding(name)) return name;
  throw new InvalidArgumentError('No such encoding is known');
}

export function parseCount(text: string): number {
  if (/^[1-9]\d{0,5}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number, 1 or more');
}

export function parseSeconds(text: string): number {
  if (Number(text) > 0 && Number(text) <= 86_400) return Number(text);
  throw new InvalidArgumentError('It must be a number of seconds, above 0 and at most a day');
}

export const parseHost = (host: string): string =>
  Uri.fromParts({ host: host.replace(/^\*?\.|\.$/g, '') }).getHost();
/** A scheme is a pattern, as in Perl, but the `+` in `git+ssh` is meant as it stands. */
export const parseScheme = (scheme: string): string =>
  compilePattern(scheme.replace(/(?<=\w)\+(?=\w)/g, '\\+')).source;

export function parseRetries(text: string): number {
  if (/^\d{1,2}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number from 0 to 99');
}

export function parseRoot(path: string): string {
  if (isFolder(path)) return path;
  throw new InvalidArgumentError('It must be a directory');
}

/** A status such as `403`, or each one in a range such as `500-599`. */
function statusesIn(text: string): number[] {
  const [, first, last = first] = /^([1-9]\d\d)(?:-([1-9]\d\d))?$/.exec(text.trim()) ?? [];
  const length = Number(last) - Number(first) + 1;
  if (length > 0) return Array.from({ length }, (_, index) => Number(first) + index);
  throw new InvalidArgumentError(
    'It must list statuses from 100 to 999, or rising ranges, as in 403,500-599',
  );
}

export function parseStatuses(text: string, earlier: number[] = []): number[] {
  return [...earlier, ...text.split(',').flatMap(statusesIn)];
}
