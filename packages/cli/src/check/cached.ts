/** The value under `key`, which is made the first time that it is asked for. */
export function cached<Value>(values: Map<string, Value>, key: string, make: () => Value): Value {
  if (!values.has(key)) values.set(key, make());
  return values.get(key) as Value;
}
