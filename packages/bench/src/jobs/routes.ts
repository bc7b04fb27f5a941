import { deepStrictEqual } from 'node:assert';
import { compile, match } from 'path-to-regexp';
import qs from 'qs';
import { Query, Route } from 'urikit';
import { type Job, race } from '../job.js';
import { over, read } from '../measure.js';

/** urikit beside one peer. It throws unless both give the same result for every item. */
function duel<Item, Result>(
  name: string,
  items: readonly Item[],
  peer: string,
  work: { ours: (item: Item) => Result; theirs: (item: Item) => Result; use: (result: Result) => number },
): Job {
  const { ours, theirs, use } = work;
  return {
    name,
    run() {
      // Cloned, since one side may make objects without a prototype, and only the data is to agree.
      for (const item of items) deepStrictEqual(structuredClone(ours(item)), structuredClone(theirs(item)));
      const pass = over(items, (item) => use(ours(item)));
      return race(name, { calls: items.length }, pass, {
        [peer]: over(items, (item) => use(theirs(item))),
      }).run();
    },
  };
}

/** Through JSON, to be flat strings as those from a socket are. */
const flat = (texts: string[]): string[] => JSON.parse(JSON.stringify(texts)) as string[];

function routeJobs(): Job[] {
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
    theirs: (path: string) => (theirMatch(path) || undefined)?.params,
    use: (params?: Partial<Record<string, unknown>>) =>
      params ? read(String(params['project'])) + read(String(params['id'])) : 0,
  };
  const others = flat(paths.map((path) => path.replace('/issues/', '/pulls/')));
  return [
    duel('route: build', values, 'path-to-regexp', {
      ours: (each) => route.toUri(each).toString(),
      theirs: theirBuild,
      use: read,
    }),
    duel('route: match', paths, 'path-to-regexp', matching),
    duel('route: match one that does not fit', others, 'path-to-regexp', matching),
  ];
}

function nestedQueryJobs(): Job[] {
  const objects = Array.from({ length: 2000 }, (_, number) => ({
    filter: { state: 'open', labels: ['bug', 'good first issue'], author: { name: `jo & ${number}` } },
    page: { number: String(number), size: '25' },
    sort: 'created',
  }));
  const texts = flat(objects.map((each) => qs.stringify(each)));
  return [
    duel('nested query: build', objects, 'qs', {
      ours: (each) => Query.build(each, { arrays: 'indices' }),
      theirs: (each) => qs.stringify(each),
      use: read,
    }),
    duel<string, Partial<Record<string, unknown>>>('nested query: parse', texts, 'qs', {
      ours: (text) => Query.parse(text, { nested: true }).toObject(),
      theirs: (text) => qs.parse(text),
      use: (object) => read(String(object['sort'])),
    }),
  ];
}

export const routeAndQueryJobs: Job[] = [...routeJobs(), ...nestedQueryJobs()];
