// Checks for callers that the compiler does not see: plain JavaScript, and values typed `any`.
import { InvalidArgumentError } from '@urikit/uri';

/** Makes a test for an object that has at least one of these methods. */
export function havingMethod(...names: (string | symbol)[]): (value: unknown) => boolean {
  return (value) =>
    typeof value === 'object' &&
    value !== null &&
    names.some((name) => typeof Reflect.get(value, name) === 'function');
}

/** A missing `return`, or fetch's class of the same name, would otherwise fail obscurely later on. */
export function checkMessage<Message>(
  demand: string,
  kind: new (...args: never[]) => Message,
  value: unknown,
): Message {
  if (value instanceof kind) return value;
  throw new InvalidArgumentError(`${demand} a ${kind.name} from urikit/http`);
}
