import { InvalidArgumentError } from '@urikit/uri';
import { typeName } from '@urikit/uri/internal';

export function checkIterable<List extends Iterable<unknown>>(name: string, list: List): List {
  if (Symbol.iterator in Object(list)) return list;
  throw new InvalidArgumentError(`${name} must be a list, not ${typeName(list)}`);
}
