// Shortcuts for the usual target of a request, and the usual route: one of literal segments and plain parameters.
import { MAX_HOST_LENGTH } from '../limits.js';
import { encodedRun, QUERY, REG_NAME } from '../syntax/characters.js';
import { matchEnd } from '../syntax/match-end.js';
import type { RoutePlan, Typing } from './plan.js';
import type { RouteIndex } from './route-index.js';
import { decodeValue, setValue, type Values } from './values.js';
import type { Variant } from './variant.js';

const SEGMENT = `${REG_NAME}:@`;
/** An escape in capitals, and of no letter, digit, `-`, `.`, `_` or `~`. */
const NEEDED_ESCAPE = String.raw`%(?!2[DE]|3\d|[46][1-9A-F]|[57][\dA]|5F|7E)[\dA-F]{2}`;
const USUAL_PATH = new RegExp(`/(?!/)[${SEGMENT}/]*(?:${NEEDED_ESCAPE}[${SEGMENT}/]*)*`, 'y');
const USUAL_QUERY = new RegExp(`\\?${encodedRun(QUERY)}$`, 'y');

/** One variant of one route. */
export interface Choice {
  readonly typing: Typing;
  /** Those of its parameters. */
  readonly names: readonly string[];
  /** Whether every path that fits it is read by it, and by no earlier variant of the route. */
  readonly isSure: boolean;
}

export function choiceOf({ variants, typing }: RoutePlan, variant: Variant): Choice {
  const rival = variants.find(
    ({ restIndex, segments }) => restIndex >= 0 || segments.length === variant.segments.length,
  );
  return {
    typing,
    names: variant.parameters.map(({ name }) => name),
    isSure: rival === variant && !variant.segments.includes(''),
  };
}

/** What a shortcut gives: null if nothing fits, and `undefined` if only the general reading can tell. */
type Usual<Found> = (Found & { params: Values; query: string | undefined }) | null | undefined;

/** Text this short is within every limit. */
const isShort = (uri: unknown): uri is string => typeof uri === 'string' && uri.length <= MAX_HOST_LENGTH;

/** Where the path ends, or -1 if the target is not a usual one. Slashes at its end are for the general reading to count. */
function pathEnd(target: string): number {
  const end = matchEnd(USUAL_PATH, target, 0);
  const isUsual = end > 0 && (end === target.length || matchEnd(USUAL_QUERY, target, end) > 0);
  return isUsual && !(target[end - 1] === '/' && end > 1 && target[end - 2] === '/') ? end : -1;
}

/** `texts` has the encoded values from its second place on, as a match of a `RegExp` does. */
function paramsOf({ names, typing }: Choice, texts: readonly (string | undefined)[]): Values | null {
  const values: Values = {};
  let place = 1;
  for (const name of names) {
    const value = decodeValue(texts[place++] ?? '');
    if (value === null) return null;
    setValue(values, name, value);
  }
  return typing.readParams(values);
}

export function readUsual<Item extends Choice>(
  index: RouteIndex<Item>,
  uri: unknown,
): Usual<{ choice: Item }> {
  if (!isShort(uri)) return undefined;
  const end = pathEnd(uri);
  // With room for a few, the array need not grow.
  const texts = ['', '', '', ''];
  const choice = end < 0 ? undefined : index.findUsual(uri.slice(0, end), 1, texts, 1);
  if (!choice?.isSure) return choice === null ? null : undefined;
  const params = paramsOf(choice, texts);
  return params ? { choice, params, query: end < uri.length ? uri.slice(end + 1) : undefined } : undefined;
}

/** The same for a single route with nothing optional, where one `RegExp` does it all. Each value ends at a `/`, so that takes linear time. */
export function usualReader(plan: RoutePlan): (uri: unknown) => Usual<object> {
  const [variant, other] = plan.variants;
  if (
    !variant ||
    other ||
    !variant.segments.every((each) => (typeof each === 'string' ? each : 'name' in each && !each.isRest))
  )
    return () => undefined;
  const path = variant.segments.map((each) =>
    typeof each === 'string' ? `/${each.replace(/\W/g, '\\$&')}` : `/(?=[^/?])(${encodedRun(SEGMENT)})`,
  );
  const pattern = new RegExp(`^(?=/)${path.join('')}/?(?:\\?(${encodedRun(QUERY)}))?$`);
  const choice = choiceOf(plan, variant);
  return (uri) => {
    if (!isShort(uri)) return undefined;
    const found = pattern.exec(uri);
    if (found === null) return pathEnd(uri) < 0 ? undefined : null;
    const params = paramsOf(choice, found);
    return params && { params, query: found[found.length - 1] };
  };
}
