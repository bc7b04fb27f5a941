// From a draft to the data that is written: no more than a reader with the same schema needs, and no less.
import { QueryError } from '../errors.js';
import type { QuerySettings } from '../query/options.js';
import { textOf } from '../query/values.js';
import { EMPTY_MARK, writeQuery } from '../query/write.js';
import { type Draft, draftOf, type Part } from './draft.js';
import type { Schema } from './field.js';
import { readInput } from './read.js';
import { meanTheSame } from './same-meaning.js';

interface Rules extends Pick<QuerySettings, 'nested' | 'skipNull' | 'skipEmpty'> {
  readonly skipDefaults: boolean;
  readonly isInUnion: boolean;
}

/** Whether a reader that finds `node` in the query gets the value of the draft. */
function readsBack({ field: { schema }, input }: Draft, node: unknown): boolean {
  return meanTheSame(schema, input, readInput(schema, node));
}

/** What to write for a part that has no pairs of its own. */
function standIn({ key, draft, place }: Part, rules: Rules): unknown {
  const { field, input, parts } = draft;
  const mustShow = field.hasDefault && rules.skipDefaults;
  if (input === undefined || (parts === undefined && !mustShow)) return undefined;
  // An optional array that is empty counts as missing, as it does for most servers.
  if (place !== 'item' && ((field.isOptional && !field.hasDefault) || readsBack(draft, undefined)))
    return undefined;
  const isSkipping = rules.skipNull || rules.skipEmpty;
  const whole =
    mustShow && isSkipping ? dataOf(draft, { ...rules, skipNull: false, skipEmpty: false }) : undefined;
  if (whole !== undefined) return whole;
  if (rules.nested && readsBack(draft, [null])) return EMPTY_MARK;
  if (!mustShow || draft.isChosen || readsBack(draft, undefined)) return undefined;
  throw new QueryError(
    'invalid-value',
    `The empty query value for ${JSON.stringify(key)} would be read as its default`,
  );
}

function isDefault({ draft, place }: Part, { skipDefaults, isInUnion }: Rules): boolean {
  return (
    skipDefaults && !isInUnion && place === 'field' && draft.field.hasDefault && readsBack(draft, undefined)
  );
}

/** The draft's data, or `undefined` if it has no pairs. */
function dataOf(draft: Draft, given: Rules, isWhole = false): unknown {
  const { input, parts } = draft;
  if (parts === undefined)
    return (input === null ? given.skipNull : given.skipEmpty && textOf(input) === '') ? undefined : input;
  const rules = draft.isChosen && !given.isInUnion ? { ...given, isInUnion: true } : given;
  const all: [key: string, data: unknown][] = [];
  const needed: typeof all = [];
  for (const part of parts) {
    let data = dataOf(part.draft, rules);
    if (data === undefined) data = standIn(part, rules);
    if (data === undefined) continue;
    all.push([part.key, data]);
    if (!isDefault(part, rules)) needed.push([part.key, data]);
  }
  if (all.length === 0) return undefined;
  if (Array.isArray(input)) return all.map(([, item]) => item);
  // An object with no pairs may be read as missing.
  return Object.fromEntries(needed.length > 0 || isWhole ? needed : all);
}

export function writeTyped(
  schema: Schema,
  value: unknown,
  settings: QuerySettings,
  skipDefaults: boolean,
): string {
  const draft = draftOf(schema, value, settings);
  // A list of pairs, or what is no query at all, is for the writer to judge.
  if (draft.parts === undefined || Symbol.iterator in (draft.input as object))
    return writeQuery(draft.input as [], settings);
  const { nested, skipNull, skipEmpty } = settings;
  const data = dataOf(draft, { nested, skipNull, skipEmpty, skipDefaults, isInUnion: false }, true) ?? {};
  return writeQuery(
    data as [],
    skipNull || skipEmpty ? { ...settings, skipNull: false, skipEmpty: false } : settings,
  );
}
