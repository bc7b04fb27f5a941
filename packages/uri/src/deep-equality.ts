// Jest and `node:util` compare the own enumerable properties of two objects, and cannot see `#private` fields. What
// tells two values apart therefore goes under a symbol, which `Object.keys` and JSON pass over.

const CONTENT = Symbol.for('urikit.content');

/** Content that is compared but not logged, even from a copy that was made by spreading. */
export class Hidden {
  constructor(readonly content: unknown) {}

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return '***';
  }
}

/** Makes `content` count when `owner` is compared deeply. */
export function compareBy(owner: object, content: unknown): void {
  Object.assign(owner, { [CONTENT]: new Hidden(content) });
}

/** The same for content that changes. Give all instances one `get`, or the engine treats each as a class of its own. */
export function compareByGetter<Owner extends object>(owner: Owner, get: (this: Owner) => Hidden): void {
  Object.defineProperty(owner, CONTENT, { enumerable: true, get });
}
