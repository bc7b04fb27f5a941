import { type AnyRoute, type Query, Route, RouteTable } from 'urikit';
import { typedRoute } from 'urikit/zod';
import * as z from 'zod';

interface Issue {
  project: string;
  id: number;
  title: string;
}
interface Paging {
  page: number;
}
declare const [anIssue, paging, pattern]: [Issue, Paging, string];

const issue = new Route('/projects/:project/issues/{id}');
issue.toUri(anIssue, paging);
issue.withBase('/v2').toUri({ project: 'a', id: 7 }, 'a=1');
// @ts-expect-error A parameter is missing.
issue.toUri({ project: 'a' });
// @ts-expect-error All are missing.
issue.withBase('/v2').toUri();
// @ts-expect-error A name is misspelt.
issue.toUri({ project: 'a', ID: 7 });
// @ts-expect-error No value may be undefined.
issue.toUri({ project: 'a', id: undefined });
// @ts-expect-error A function is no query value.
issue.toUri(anIssue, { page: () => 1 });

const file = new Route('/{job}:cancel/12:30/a\\:b/:name.:type2/*rest');
file.toUri({ job: 1, name: 'a', type2: 'b', rest: ['c', 1] });
// @ts-expect-error A rest is an array.
file.toUri({ job: 1, name: 'a', type2: 'b', rest: 'c' });
export const matched: { params: { name: string; rest: string[] }; query: Query } | null = file.match('/');
// @ts-expect-error There is no such parameter.
export const cancel = file.match('/')?.params.cancel;

new Route('/').toUri();
// @ts-expect-error The route has no parameter, so this is a query in the wrong place.
new Route('/search').toUri({ q: 'a' });
new Route(pattern).toUri({ any: 1 });

const typed = typedRoute('/projects/:project/issues/:id', {
  params: z.object({ id: z.number() }),
  query: z.object({ page: z.number().default(1) }),
});
typed.withBase('/v2').toUri(anIssue, paging);
typed.toUri({ project: 'a', id: 7 });
export const read: { params: { project: string; id: number }; query: Paging } | null = typed.match('/');
// @ts-expect-error The id is a number.
typed.withBase('/v2').toUri({ project: 'a', id: '7' });
// @ts-expect-error The project is missing.
typed.toUri({ id: 7 });
// @ts-expect-error The page is a number.
typed.toUri(anIssue, { page: '2' });
// @ts-expect-error The query has no such key.
typed.toUri(anIssue, { pgae: 2 });
// @ts-expect-error The query has a required key.
typedRoute('/', { query: z.object({ q: z.string() }) }).toUri({});
// @ts-expect-error The pattern has no such parameter.
typedRoute('/:id', { params: z.object({ ID: z.number() }) });
// @ts-expect-error A schema that takes anything does not make the parameter optional.
typedRoute('/:id', { params: z.object({ id: z.coerce.number() }) }).toUri({});

export const routes: Route[] = [issue, file];
export const table: Pick<Route, 'pattern'>[] = [issue, typed];

const docs = new Route('/:locale?/docs{/:"a-b"{/*page}}/report{.json}/{id}');
docs.toUri({ id: 1 });
docs.toUri({ id: 1, locale: undefined, 'a-b': 'x', page: ['a'] });
new Route('/report{.:ext}').toUri();
// @ts-expect-error The id is in no group.
docs.toUri({ locale: 'de' });
// @ts-expect-error A name is misspelt.
docs.toUri({ id: 1, lokale: 'de' });
// @ts-expect-error A group of text is no parameter.
docs.toUri({ id: 1, '.json': 'a' });
// @ts-expect-error The locale may be absent.
export const locale: string | null = ((found) => found && found.params.locale)(docs.match('/'));
export const page: string[] | undefined = docs.match('/')?.params.page;

const all = new RouteTable({
  docs,
  user: typedRoute('/users/:id/:tab?', {
    params: z.object({ id: z.number(), tab: z.enum(['a']).optional() }),
    query: z.object({ n: z.number() }),
  }),
  me: new Route('/users/me/:tab'),
});
const found = all.match('/');
export const id: number | undefined = found?.name === 'user' ? found.params.id + found.query.n : undefined;
export const tab: string | null | undefined =
  found?.name === 'me' ? (found.query.get('a') ?? found.params.tab) : '';
// @ts-expect-error That route has no id.
export const none = found?.name === 'me' && found.params.id;
// @ts-expect-error There is no such route.
export const isOther = all.nameOf('/') === 'other';
// @ts-expect-error A pattern is no route.
new RouteTable({ a: '/a' });
export const any: Record<string, AnyRoute> = { docs, typed, issue };
export const name: string | undefined = new RouteTable(any).match('/')?.name;
export const plain: Route[] = [docs];
