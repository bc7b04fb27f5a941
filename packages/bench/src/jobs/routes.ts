import { createMatcher, createMultiMatcher } from '@remix-run/route-pattern/match';
import { createHref } from '@remix-run/route-pattern/href';
import { RoutePattern } from '@remix-run/route-pattern';
import FindMyWay from 'find-my-way';
import { compile, match } from 'path-to-regexp';
import qs from 'qs';
import { Route, RouteTable } from 'urikit';
import { typedRoute } from 'urikit/zod';
import * as z from 'zod';
import { duel, flat } from '../duel.js';
import { growth, type Job, repeated } from '../job.js';
import { read } from '../measure.js';

type Params = Partial<Record<string, unknown>> | undefined;

const PATTERN = '/projects/:project/issues/:id';
/** Remix's matchers take only a whole URL. */
const ORIGIN = 'https://example.com';

// Every fourth has a value that needs escapes.
const VALUES = Array.from({ length: 5000 }, (_, id) => ({
  project: id % 4 === 0 ? `tools/café ${id}` : `team-${id}`,
  id: String(id),
}));

const use = (params: Params): number =>
  params ? read(String(params['project'])) + read(String(params['id'])) : 0;

function oneRouteJobs(paths: readonly string[]): Job[] {
  const [route, theirMatch, remix] = [new Route(PATTERN), match(PATTERN), RoutePattern.parse(PATTERN)];
  const remixMatcher = createMatcher(remix);
  const matching = {
    ours: (path: string): Params => route.match(path)?.params,
    peers: {
      'path-to-regexp': (path: string) => (theirMatch(path) || undefined)?.params,
      'route-pattern': (path: string) => remixMatcher.match(ORIGIN + path)?.params,
    },
    use,
  };
  return [
    duel('route: build', VALUES, {
      ours: (each) => route.toUri(each).toString(),
      peers: { 'path-to-regexp': compile(PATTERN), 'route-pattern': (each) => createHref(remix, each) },
      use: read,
    }),
    duel('route: match', paths, matching),
    duel(
      'route: match one that does not fit',
      flat(paths.map((path) => path.replace('/issues/', '/pulls/'))),
      matching,
    ),
  ];
}

function typedRouteJob(paths: readonly string[]): Job {
  const shapes = (number: z.ZodType<number>): { params: z.ZodObject; query: z.ZodObject } => ({
    params: z.object({ project: z.string(), id: number }),
    query: z.object({ label: z.array(z.string()), page: number.default(1), sort: z.enum(['new', 'old']) }),
  });
  const [route, theirMatch, byHand] = [
    typedRoute(PATTERN as string, shapes(z.number())),
    match(PATTERN),
    shapes(z.coerce.number()),
  ];
  const targets = flat(
    paths.map((path, index) => `${path}?label=bug&label=good%20first%20issue&page=${index}&sort=new`),
  );
  return duel<string, { params: Params } | null>('route: match a typed one with a query', targets, {
    ours: (target) => route.match(target),
    peers: {
      'p-t-r, qs and zod': (target) => {
        const [path = '', query = ''] = target.split('?');
        const found = theirMatch(path);
        return found
          ? { params: byHand.params.parse(found.params), query: byHand.query.parse(qs.parse(query)) }
          : null;
      },
    },
    use: (found) => use(found?.params),
  });
}

function tableJob(size: number): Job {
  const endings = ['', '/new', '/:project', '/:project/issues', '/:project/issues/:id'];
  const patterns = Array.from(
    { length: size },
    (_, index) => `/api/things${Math.floor(index / 5)}${endings[index % 5] ?? ''}`,
  );
  const routes = patterns.map((pattern): [string, Route] => [pattern, new Route(pattern)]);
  const table = new RouteTable(Object.fromEntries(routes));
  const [router, remix] = [FindMyWay(), createMultiMatcher<string>()];
  for (const pattern of patterns) {
    router.on('GET', pattern, () => undefined, { name: pattern });
    remix.add(pattern, pattern);
  }
  const paths = flat(VALUES.map((values, index) => compile(patterns[(index * 7) % size] ?? '')(values)));
  return duel<string, [name: unknown, params: Params]>(`route: find one of ${size}`, paths, {
    ours(path) {
      const found = table.match(path);
      return [found?.name, found?.params];
    },
    peers: {
      'find-my-way'(path) {
        const found = router.find('GET', path);
        return [(found?.store as { name: string }).name, found?.params];
      },
      'route-pattern'(path) {
        const found = remix.match(ORIGIN + path);
        return [found?.data, found?.params];
      },
    },
    use: ([name, params]) => read(name as string) + use(params),
  });
}

export function routeJobs(): Job[] {
  const paths = flat(VALUES.map(compile(PATTERN)));
  const hard = new RouteTable({ hard: new Route('{/:a}{/:b-:c.:d}/*e{/:f-:g.x}/end') });
  return [
    ...oneRouteJobs(paths),
    typedRouteJob(paths),
    tableJob(200),
    tableJob(2000),
    growth('growth: routes', (path) => hard.nameOf(`${path}/end`)?.length ?? 0, {
      'one segment of dividers': repeated('-', '/'),
      'escaped dividers': repeated('%2D', '/'),
      'many segments': repeated('/a-b'),
    }),
  ];
}
