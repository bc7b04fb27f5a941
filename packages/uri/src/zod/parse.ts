// From a query's pairs to the value of a schema.
import * as z from 'zod';
import { decode, stepsOf } from '../query/keys.js';
import { checkDepth, type QuerySettings } from '../query/options.js';
import type { Visit } from '../query/read.js';
import { Tree } from '../query/tree.js';
import { type Field, fieldOf, type Form, type Schema, someForm } from './field.js';
import { readInput, refusingMisreads } from './read.js';

const names = (field: Field, key: string): boolean =>
  someForm(field, (form) => form.kind === 'keyed' && form.parts().named.has(key));

/** Whether any key may nest. Those that a `looseObject` lets through stay as they are. */
function nestsAnyKey(root: Field): boolean {
  return someForm(root, (form) => {
    if (form.kind !== 'keyed') return form.kind === 'any' || form.kind === 'list';
    const { rest } = form.parts();
    const isLoose = !form.isRecord && form === root.form;
    const nests = ({ kind }: Form): boolean =>
      kind === 'list' || kind === 'keyed' || (kind === 'any' && !isLoose);
    return rest !== undefined && someForm(rest, nests);
  });
}

/** Keys nest only under the schema's own fields, so that a stranger's key cannot make the query unreadable. */
function stepsFor(encoded: string, root: Field, settings: QuerySettings): string[] {
  const steps = stepsOf(encoded, settings);
  if (steps.length === 1) return steps;
  const key = decode(encoded, settings);
  return !names(root, key) && (names(root, steps[0] ?? '') || nestsAnyKey(root)) ? steps : [key];
}

/** The value of `schema` for the pairs that `source` gives to its argument. */
export function parseTyped(schema: Schema, settings: QuerySettings, source: (visit: Visit) => void): unknown {
  const [root, tree] = [fieldOf(schema), new Tree()];
  let lists: Map<unknown, string> | undefined;
  let [lastKey, steps] = ['', ['']];
  source((key, value, whole) => {
    // The items of a list share their key, which may be long.
    if (key !== lastKey) steps = stepsFor((lastKey = key), root, settings);
    checkDepth(steps.length - 1, settings);
    const node = tree.add(steps, value);
    if (whole !== undefined && Array.isArray(node)) (lists ??= new Map()).set(node, whole);
  });
  return z.parse(
    schema,
    refusingMisreads(() => readInput(schema, tree.finish(), lists)),
  );
}
