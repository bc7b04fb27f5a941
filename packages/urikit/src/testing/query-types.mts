// A user's program that must compile against the build. It is never run.
import { Iri, type NestedQueryValue, Query, type QueryInput, type QueryValue, Uri } from 'urikit';
import { Client } from 'urikit/client';
import { parseQuery } from 'urikit/zod';
import * as z from 'zod';

interface Flat {
  q: string;
  page?: number;
  tags: readonly string[];
  next: Uri | Iri | URL;
}
interface Tree {
  flat: Flat;
  since: Date | null;
  children?: Tree[];
}
interface Wrong {
  inner: { list: { run: () => void }[] };
}
interface ParsedQs {
  [key: string]: undefined | string | ParsedQs | (string | ParsedQs)[];
}
declare const [uri, flat, tree, wrong, parsed]: [Uri, Flat, Tree, Wrong, ParsedQs];
declare function link<Data = never>(query?: QueryInput<Data>): Uri;

uri
  .withQuery(flat)
  .withQueryValues(flat)
  .withQueryValue('next', [uri, new URL('a:b')]);
uri.withQuery(tree, { nested: 'dots' }).withQuery({ tree }, { nested: true });
Query.parse(Query.build(tree)).with('a', tree).withAppended('b', [tree]);
[link(), link('a=1'), link(tree), link(new URLSearchParams())].map(String);
void new Client().post(uri, { query: tree, formParams: tree });
for (const source of [parsed, flat, new URLSearchParams(), uri]) parseQuery(source, z.object({}));

// @ts-expect-error A function is no value.
uri.withQuery({ a: () => 1 });
// @ts-expect-error Nor is one deep inside.
uri.withQuery(wrong, { nested: true });
// @ts-expect-error It holds a function.
Query.build(wrong);
// @ts-expect-error It holds a function.
link(wrong);
// @ts-expect-error It holds a function.
Query.parse().with('a', wrong);
// @ts-expect-error A symbol is no value.
Query.build({ a: Symbol() });
// @ts-expect-error Nor is a set.
Query.build({ a: new Set([1]) });
// @ts-expect-error An unknown value may be anything.
Query.build({} as Record<string, unknown>);
// @ts-expect-error A function is no record.
Query.build(() => 1);
// @ts-expect-error Nor is a list of words.
Query.build(['a']);
// @ts-expect-error Nor is a number.
uri.withQuery(1);
// @ts-expect-error Nor is a URI.
uri.withQuery(uri);
// @ts-expect-error Nesting needs an option.
uri.withQuery(tree);
// @ts-expect-error This takes no options.
uri.withQueryValues(tree);
// @ts-expect-error Next.js's `searchParams` must be awaited.
parseQuery(Promise.resolve(parsed), z.object({}));

// What compiled before there were options and type parameters.
type Released = string | Query | URLSearchParams | Readonly<Record<string, QueryValue>>;
export class Logged extends Uri {
  override withQuery(query: Released): this {
    return super.withQuery(query);
  }
  override withQueryValues(values: Parameters<Uri['withQueryValues']>[0]): this {
    return super.withQueryValues(values);
  }
}
export const mapped: Uri[] = [{ a: 1 }, 'b=2'].map(uri.withQuery.bind(uri));
export const first: Parameters<Uri['withQuery']>[0] = { a: 1 };
export const build = <Data extends Record<string, NestedQueryValue>>(data: Data): string => Query.build(data);
