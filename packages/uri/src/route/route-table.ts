import { checkObject, typeName } from '../arguments.js';
import { InvalidArgumentError } from '../errors.js';
import type { UriLike } from '../value/uri-interface.js';
import type { Uri } from '../value/uri.js';
import { MixedSegment } from './mixed-segment.js';
import type { RoutePlan } from './plan.js';
import { RouteIndex } from './route-index.js';
import { plans, Route } from './route.js';
import { type Target, targetOf } from './target.js';
import { type Choice, choiceOf, readUsual } from './usual.js';
import type { Values } from './values.js';
import type { Variant } from './variant.js';

/** A plain or a typed route, whatever its pattern and its schemas. */
export interface AnyRoute {
  /** The pattern as it was given, without the base. */
  readonly pattern: string;
  /** The base, or the empty reference if there is none. */
  readonly base: Uri;
  /** The URI for these values. They are checked only when it runs. */
  toUri(...args: unknown[]): Uri;
  /** The values and the query, or null if the URI is not this route's. */
  match(uri: UriLike): {
    /** The values of the path. */
    params: unknown;
    /** A `Query`, or what the route's schema gives. */
    query: unknown;
  } | null;
  /** The same route under another base. */
  withBase(base: UriLike): AnyRoute;
}

type TableMatch<Routes> = {
  [Name in keyof Routes]: Routes[Name] extends { match(uri: never): infer Match }
    ? {
        /** The route's name in the table. */
        name: `${Name & (string | number)}`;
      } & NonNullable<Match>
    : never;
}[keyof Routes];

interface Entry extends Choice {
  readonly name: string;
  readonly plan: RoutePlan;
  readonly variant: Variant;
  /** The route, if it has a `match` of its own, which may add to the result or refuse. */
  readonly subclassed: AnyRoute | undefined;
  /** Its place in the order of precedence. */
  readonly rank: number;
}

/** A digit for each segment, which is lower for one that takes less. The end of the pattern comes after them all. */
function looseness({ segments }: Variant): string {
  const digits = segments.map((each) =>
    typeof each === 'string' ? 0 : each instanceof MixedSegment ? 1 : each.isRest ? 3 : 2,
  );
  return `${digits.join('')}4`;
}

// The constraint leaves out `match`, or the compiler would infer a route's types from that and not from its pattern.
/**
 * Named routes, of which `match` finds the best for a URI. From the left, a literal segment beats one with text and a
 * parameter, that beats a parameter, and that beats `*name`. Then the order of declaring counts. A route whose schema refuses the
 * parameters gives way. A lookup tries only the routes whose literal text fits, so more routes do not slow it.
 *
 * @example
 * const routes = new RouteTable({ user: new Route('/users/:id'), me: new Route('/users/me') });
 * const found = routes.match('/users/7');
 * found?.name === 'user' && found.params.id; // => '7'
 */
export class RouteTable<
  Routes extends Record<keyof Routes, Pick<AnyRoute, 'pattern' | 'base'>> = Record<string, AnyRoute>,
> {
  readonly #index = new RouteIndex<Entry>();

  /** The routes may be plain or typed, and have any bases. */
  constructor(routes: Routes) {
    checkObject('The routes', routes);
    if (Symbol.iterator in routes || plans.has(routes))
      throw new InvalidArgumentError('The routes must be a record: { name: route }');
    const entries = Object.entries(routes as object as Record<string, AnyRoute>).flatMap(([name, route]) => {
      const plan = plans.get(route);
      if (plan === undefined)
        throw new InvalidArgumentError(
          `${name} must be a Route or a typedRoute of this package, not this ${typeName(route)}`,
        );
      const subclassed = route.match === Route.prototype.match ? undefined : route;
      return plan.variants.map((variant) => ({ name, subclassed, plan, variant, order: looseness(variant) }));
    });
    entries.sort((a, b) => Number(a.order > b.order) - Number(a.order < b.order));
    for (const [rank, { name, subclassed, plan, variant }] of entries.entries())
      this.#index.add(variant.segments, {
        name,
        subclassed,
        plan,
        variant,
        rank,
        ...choiceOf(plan, variant),
      });
  }

  /**
   * The name, the values and the query of the best route, or null if none fits. A bad query throws, as it does in the
   * route's own `match`.
   */
  match(uri: UriLike): TableMatch<Routes> | null;
  match(uri: UriLike): object | null {
    const usual = readUsual(this.#index, uri);
    if (usual === null) return null;
    if (usual && !usual.choice.subclassed) {
      const { choice, params, query } = usual;
      return { name: choice.name, params, query: choice.typing.readQuery(query) };
    }
    for (const [{ name, plan, subclassed }, params, { fields }] of this.#fitting(uri)) {
      if (!subclassed) return { name, params, query: plan.typing.readQuery(fields.query) };
      const own = subclassed.match(uri);
      if (own) return { ...own, name };
    }
    return null;
  }

  /**
   * The name of the best route, or null. It does not read the query, so it suits a 405 and the label of a metric. It goes
   * by patterns and schemas, and does not ask the `match` of a subclass.
   *
   * @example
   * new RouteTable({ user: new Route('/users/:id') }).nameOf('/users/7?%'); // => 'user'
   */
  nameOf(uri: UriLike): `${keyof Routes & (string | number)}` | null;
  nameOf(uri: UriLike): string | null {
    const usual = readUsual(this.#index, uri);
    return (usual === undefined ? this.#fitting(uri).next().value?.[0] : usual?.choice)?.name ?? null;
  }

  /** The best first. A route has the precedence of the variant by which it reads the path. */
  *#fitting(uri: UriLike): Generator<[Entry, Values, Target], undefined> {
    const target = targetOf(uri);
    if (target === null) return;
    for (const entry of this.#index.find(target.segments).sort((a, b) => a.rank - b.rank)) {
      const reading = entry.plan.read(target);
      if (reading?.variant === entry.variant) yield [entry, reading.params, target];
    }
  }
}
