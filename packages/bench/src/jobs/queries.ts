import * as picoquery from 'picoquery';
import qs from 'qs';
import { Query } from 'urikit';
import { buildQuery, parseQuery } from 'urikit/zod';
import * as z from 'zod';
import { duel, flat } from '../duel.js';
import { growth, type Job, repeated, type Shape } from '../job.js';
import { read } from '../measure.js';

type Data = Partial<Record<string, unknown>>;

const PICO = { nestingSyntax: 'index' } as const;
const UNLIMITED = { maxPairs: Infinity };

function duels(): Job[] {
  const objects = Array.from({ length: 2000 }, (_, number) => ({
    filter: { state: 'open', labels: ['bug', 'good first issue'], author: { name: `jo & ${number}` } },
    page: { number: String(number), size: '25' },
    sort: 'created',
  }));
  const plain = objects.map(({ filter, page, sort }) => ({
    q: filter.author.name,
    state: filter.state,
    ...page,
    sort,
  }));
  const use = (object: Data): number => read(String(object['sort']));
  return [
    duel('nested query: build', objects, {
      ours: (each) => Query.build(each, { arrays: 'indices' }),
      peers: { qs: (each) => qs.stringify(each), picoquery: (each) => picoquery.stringify(each, PICO) },
      use: read,
    }),
    duel<string, Data>('nested query: parse', flat(objects.map((each) => qs.stringify(each))), {
      ours: (text) => Query.parse(text, { nested: true }).toObject(),
      peers: { qs: (text) => qs.parse(text) },
      use,
    }),
    // picoquery does not read a bracket that is escaped, as browsers, qs and picoquery itself write it.
    duel<string, Data>(
      'nested query: parse, with bare brackets',
      flat(objects.map((each) => qs.stringify(each, { encodeValuesOnly: true }))),
      {
        ours: (text) => Query.parse(text, { nested: true }).toObject(),
        peers: { qs: (text) => qs.parse(text), picoquery: (text) => picoquery.parse(text, PICO) },
        use,
      },
    ),
    duel<string, Data>('flat query: parse', flat(plain.map((each) => String(new URLSearchParams(each)))), {
      ours: (text) => Query.parse(text).toObject(),
      peers: {
        URLSearchParams: (text) => Object.fromEntries(new URLSearchParams(text)),
        qs: (text) => qs.parse(text),
        picoquery: (text) => picoquery.parse(text, { nesting: false }),
      },
      use,
    }),
  ];
}

/** A query of about the asked size, made of the pairs for 0, 1, 2 and so on. */
const pairs =
  (pairAt: (index: number, count: number) => string): Shape =>
  (size) => {
    const count = Math.ceil(size / pairAt(1000, 2000).length);
    return Array.from({ length: count }, (_, index) => pairAt(index, count)).join('&');
  };

function growths(): Job[] {
  const group = (op: string): z.ZodObject => z.object({ op: z.literal(op), args: z.array(Filter) });
  const Filter: z.ZodType = z.lazy(() =>
    z.discriminatedUnion('op', [
      group('and'),
      group('or'),
      group('not'),
      z.object({ op: z.literal('eq'), n: z.number().default(0) }),
    ]),
  );
  const Untagged: z.ZodType = z.lazy(() =>
    z.union([z.object({ and: z.array(Untagged) }), z.object({ n: z.number() })]),
  );
  const Search = z.object({
    f: z.array(Filter),
    u: z.array(Untagged),
    json: z.json().optional(),
    a: z.unknown().optional(),
  });
  const negated = (key: string, depth: number): string =>
    depth === 0 ? `${key}[op]=eq&${key}[n]=1` : `${key}[op]=not&${negated(`${key}[args][0]`, depth - 1)}`;
  const shapes = {
    'filters of twelve levels': pairs((index) => negated(`f[${index}]`, 12)),
    'a union with no discriminator': pairs((index) => `u[${index}]${'[and][0]'.repeat(12)}[n]=1`),
    'a number of many zeros': repeated('0', 'u[0][n]='),
    'z.json()': pairs((index) => `json[${index}][a][0][b]=x`),
    'a[] after high indices': pairs((index, count) =>
      index < count / 2 ? `a[${(count >> 1) + index}]=1` : 'a[]=123456',
    ),
  };
  const parse = (text: string): z.output<typeof Search> => parseQuery(text, Search, UNLIMITED);
  return [
    growth('growth: read a typed query', (text) => parse(text).f.length, shapes),
    growth(
      'growth: read and write a typed query',
      (text) => buildQuery(Search, parse(text), { skipDefaults: true }).length,
      shapes,
    ),
  ];
}

export const queryJobs = (): Job[] => [...duels(), ...growths()];
