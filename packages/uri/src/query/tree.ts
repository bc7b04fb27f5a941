import { QueryError } from '../errors.js';

/** A value in a `QueryObject`: plain text, null for a bare key, an array for a repeated key, or nested keys. */
export type QueryObjectValue = string | null | QueryObjectValue[] | QueryObject;
/** A query as a plain object, as `Query.toObject` gives it. */
export interface QueryObject {
  [key: string]: QueryObjectValue;
}

/** What is nested under one key, while the pairs are read. It becomes an array or an object when all are in. */
export class Tree {
  readonly #children: Record<string, unknown> = {};
  /** The names of the children that are trees. */
  readonly #branches: string[] = [];
  #size = 0;
  /** No index between `#size` and this is free. */
  #next = 0;

  /** Adds the value of one pair under the `steps` of its key. It gives what that key has now. */
  add(steps: readonly string[], value: string | null, depth = 0): unknown {
    const children = this.#children;
    const isLast = depth === steps.length - 1;
    let name = steps[depth] ?? '';
    if (name === '' && depth > 0) {
      // `[]` takes the next free index.
      while (this.#next < this.#size || this.#next in children) this.#next++;
      name = String(this.#next);
    }
    let child = children[name];
    if (child === undefined || !Object.hasOwn(children, name)) {
      // Assigning to an inherited name would reach `__proto__`, or fail if `Object.prototype` is frozen.
      if (child)
        Object.defineProperty(children, name, { writable: true, enumerable: true, configurable: true });
      child = children[name] = isLast ? value : new Tree();
      this.#size++;
      if (!isLast) this.#branches.push(name);
    } else if (child instanceof Tree === isLast) {
      throw new QueryError(
        'conflicting-keys',
        `The query key ${JSON.stringify(steps[0])} has both a value and nested keys`,
      );
    } else if (isLast) {
      child = children[name] = Array.isArray(child) ? child : [child];
      (child as unknown[]).push(value);
    }
    return isLast ? child : (child as Tree).add(steps, value, depth + 1);
  }

  /** The object. The tree is used up by this. */
  finish(): QueryObject {
    const children = this.#children;
    for (const name of this.#branches) {
      const branch = children[name] as Tree;
      const object = branch.finish();
      const list = [];
      while (list.length in object) list.push(object[list.length]);
      // Only 0 to n - 1 make an array: `ids[900]` keeps its key, and allocates nothing.
      children[name] = list.length === branch.#size ? list : object;
    }
    return children as QueryObject;
  }
}
