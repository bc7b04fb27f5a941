import { checkChoice, checkKeys, checkLimit } from '../arguments.js';

/** How a query is read and written. An unknown option throws `InvalidArgumentError`. */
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

export type QuerySettings = Readonly<Required<QueryOptions>>;

export const DEFAULT_SETTINGS: QuerySettings = {
  separator: '&',
  space: '%20',
  literalPlus: false,
  arrays: 'repeat',
  nested: false,
  skipNull: false,
  skipEmpty: false,
  maxPairs: 10_000,
  maxDepth: 32,
};

/** Nesting is read and written by recursion, so much more would use up the stack. */
const GREATEST_DEPTH = 1000;

export function querySettings(options: QueryOptions | undefined, base = DEFAULT_SETTINGS): QuerySettings {
  if (options === undefined) return base;
  checkKeys('Query options', options, Object.keys(DEFAULT_SETTINGS));
  checkChoice('separator', options.separator, ['&', ';']);
  checkChoice('space', options.space, ['%20', '+']);
  checkChoice('arrays', options.arrays, ['repeat', 'brackets', 'indices', 'comma']);
  checkLimit('maxPairs', options.maxPairs);
  checkLimit('maxDepth', options.maxDepth);
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const settings = { ...base, ...(Object.fromEntries(given) as QueryOptions) };
  return {
    ...settings,
    maxDepth: Math.min(settings.maxDepth, GREATEST_DEPTH),
    nested:
      options.nested ?? (settings.nested || settings.arrays === 'brackets' || settings.arrays === 'indices'),
  };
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
