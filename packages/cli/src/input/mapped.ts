/** `map` for a stream. Node 20 has none for async iterators. */
export async function* mapped<From, To>(
  items: AsyncIterable<From> | Iterable<From>,
  map: (item: From) => To,
): AsyncGenerator<To> {
  for await (const item of items) yield map(item);
}
