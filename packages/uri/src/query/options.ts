import { checkChoice, checkKeys, checkLimit, entriesIn } from '../arguments.js';
import { QueryError } from '../errors.js';

/** How a query is read and written. An unknown option throws `InvalidArgumentError`, but `withQuery` ignores it. */
export interface QueryOptions {
  /** What stands between pairs. Default `'&'`. */
  separator?: '&' | ';';
  /** How a space is written. Default `'%20'`. */
  space?: '%20' | '+';
  /** Read `+` as a plus sign, as `mailto:` URIs do. By default it is a space, as in forms. */
  literalPlus?: boolean;
  /** How an array is written: `a=1&a=2` (the default), `a[]=1&a[]=2`, `a[0]=1&a[1]=2` or `a=1,2`. */
  arrays?: 'repeat' | 'brackets' | 'indices' | 'comma';
  /**
   * A style for each key, in place of `arrays`: `{ ids: 'pipe' }` writes and reads `ids=1%7C2`, and `'space'` `ids=1%202`.
   * An item that holds such a divider throws. The style of `filter` serves all that is nested under it, unless one
   * such as `filter[ids]` has its own.
   */
  styles?: Readonly<Record<string, 'repeat' | 'brackets' | 'indices' | 'comma' | 'pipe' | 'space'>>;
  /**
   * Write objects as `a[b]=1`, and have `toObject` read brackets in keys. The array forms with brackets imply it.
   * `'dots'` writes `a.b=1` and reads both. A record's key that holds a dot then throws, as it would be read as two.
   */
  nested?: boolean | 'dots';
  /** Write no pair for null, in place of a bare key. */
  skipNull?: boolean;
  /** Write no pair for the empty string. */
  skipEmpty?: boolean;
  /** How many pairs `parse` accepts. Default 10,000. */
  maxPairs?: number;
  /** How many levels a nested key may have. Default 32. A value over 1,000 counts as 1,000. */
  maxDepth?: number;
}

export type Style = NonNullable<QueryOptions['styles']>[string];
export type QuerySettings = Readonly<
  Required<Omit<QueryOptions, 'styles'>> & { styles: ReadonlyMap<string, Style> | undefined }
>;

export const DEFAULT_SETTINGS: QuerySettings = {
  separator: '&',
  space: '%20',
  literalPlus: false,
  arrays: 'repeat',
  styles: undefined,
  nested: false,
  skipNull: false,
  skipEmpty: false,
  maxPairs: 10_000,
  maxDepth: 32,
};

const NAMES = Object.keys(DEFAULT_SETTINGS);
const ARRAYS = ['repeat', 'brackets', 'indices', 'comma'];
/** Nesting is read and written by recursion, so much more would use up the stack. */
const GREATEST_DEPTH = 1000;

export function querySettings(options: QueryOptions | undefined, base = DEFAULT_SETTINGS): QuerySettings {
  if (options === undefined) return base;
  checkKeys('Query options', options, NAMES);
  const settings: Record<string, unknown> & { -readonly [Name in keyof QuerySettings]: QuerySettings[Name] } =
    { ...base };
  for (const name of Object.keys(options))
    settings[name] = options[name as keyof QueryOptions] ?? settings[name];
  checkChoice('separator', options.separator, ['&', ';']);
  checkChoice('space', options.space, ['%20', '+']);
  checkChoice('arrays', options.arrays, ARRAYS);
  checkLimit('maxPairs', options.maxPairs);
  checkLimit('maxDepth', options.maxDepth);
  if (options.styles !== undefined) settings.styles = new Map(entriesIn('styles', options.styles));
  const styles = [...(settings.styles?.values() ?? [])];
  for (const style of styles) checkChoice('styles', style, [...ARRAYS, 'pipe', 'space']);
  settings.maxDepth = Math.min(settings.maxDepth, GREATEST_DEPTH);
  settings.nested =
    options.nested ??
    (base.nested ||
      [settings.arrays, ...styles].some((style) => style === 'brackets' || style === 'indices'));
  return settings;
}

/** The valid options among `options`, or `undefined` if there are none. For a call that must not refuse the rest. */
export function validOptions(options: QueryOptions | undefined): QueryOptions | undefined {
  let valid: QueryOptions | undefined;
  for (const [name, value] of Object.entries<unknown>({ ...options })) {
    try {
      querySettings({ [name]: value });
      valid = { ...valid, [name]: value };
    } catch {
      // This one is left out.
    }
  }
  return valid;
}

export function checkDepth(depth: number, { maxDepth }: QuerySettings): void {
  if (depth > maxDepth)
    throw new QueryError('too-deep', `The query has more than maxDepth, ${maxDepth} levels`);
}

export function checkCount(count: number, { maxPairs }: QuerySettings): void {
  if (count > maxPairs)
    throw new QueryError('too-many-pairs', `The query has more than maxPairs, ${maxPairs} pairs`);
}
