import { compile, match } from 'path-to-regexp';
import { Route } from 'urikit';
import { duel, flat } from '../duel.js';
import type { Job } from '../job.js';
import { read } from '../measure.js';

export function routeJobs(): Job[] {
  const pattern = '/projects/:project/issues/:id';
  const [route, theirBuild, theirMatch] = [new Route(pattern), compile(pattern), match(pattern)];
  // Every fourth has a value that needs escapes.
  const values = Array.from({ length: 5000 }, (_, id) => ({
    project: id % 4 === 0 ? `tools/café ${id}` : `team-${id}`,
    id: String(id),
  }));
  const paths = flat(values.map((each) => theirBuild(each)));
  const matching = {
    ours: (path: string): Partial<Record<string, unknown>> | undefined => route.match(path)?.params,
    peers: { 'path-to-regexp': (path: string) => (theirMatch(path) || undefined)?.params },
    use: (params?: Partial<Record<string, unknown>>) =>
      params ? read(String(params['project'])) + read(String(params['id'])) : 0,
  };
  const others = flat(paths.map((path) => path.replace('/issues/', '/pulls/')));
  return [
    duel('route: build', values, {
      ours: (each) => route.toUri(each).toString(),
      peers: { 'path-to-regexp': theirBuild },
      use: read,
    }),
    duel('route: match', paths, matching),
    duel('route: match one that does not fit', others, matching),
  ];
}
