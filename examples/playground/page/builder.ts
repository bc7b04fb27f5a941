import { byId, element } from './dom.js';
import { follow, type Step, step } from './recipe.js';

const form = byId('builder', HTMLElement);
const start = byId('start', HTMLInputElement);
const [segments, pairs] = [byId('segments', HTMLElement), byId('pairs', HTMLElement)];

const inputsOf = (parent: Element): HTMLInputElement[] => [...parent.querySelectorAll('input')];

/** The change that a part's field asks for. An empty field asks for none. */
function partStep(id: string, make: (field: HTMLInputElement, text: string) => Step): Step[] {
  const field = byId(id, HTMLInputElement);
  return field.value === '' ? [] : [make(field, field.value)];
}

/** Rows with the same key make one call, which repeats the key. */
function querySteps(): Step[] {
  const byKey = new Map<string, { field: HTMLInputElement; values: string[] }>();
  for (const [field, value] of Array.from(pairs.children, inputsOf)) {
    if (!field || !value || field.value + value.value === '') continue;
    byKey.set(field.value, { field, values: [...(byKey.get(field.value)?.values ?? []), value.value] });
  }
  return Array.from(byKey, ([key, { field, values }]) =>
    step(field, 'withQueryValue', key, values.length > 1 ? values : values[0]),
  );
}

function steps(): Step[] {
  return [
    ...partStep('scheme', (field, text) => step(field, 'withScheme', text)),
    ...partStep('host', (field, text) => step(field, 'withHost', text)),
    // `Number` alone would read `0x50` and `1e3` as ports.
    ...partStep('port', (field, text) => step(field, 'withPort', /^\d+$/.test(text) ? Number(text) : NaN)),
    ...inputsOf(segments)
      .filter((field) => field.value !== '')
      .map((field) => step(field, 'withAppendedSegments', field.value)),
    ...querySteps(),
    // `withFragment` keeps an escape, and here a `%` is text.
    ...partStep('fragment', (field, text) => step(field, 'withFragment', text.replaceAll('%', '%25'))),
  ];
}

function update(): void {
  const { code, uri, failure } = follow(start, steps());
  const result = byId('built', HTMLElement);
  result.textContent = failure?.message ?? String(uri);
  result.classList.toggle('error', failure !== undefined);
  byId('built-code', HTMLElement).textContent = `${code};`;
  for (const field of inputsOf(form)) field.ariaInvalid = String(field === failure?.field);
}

/** Lets a person add and remove the rows of `list`. `sample` names a row's fields, and fills the first row. */
function offerRows(list: HTMLElement, noun: string, sample: Record<string, string>): void {
  const button = byId(`add-${noun}`, HTMLButtonElement);
  const addRow = (texts: readonly string[]): HTMLInputElement[] => {
    const fields = Object.keys(sample).map((name, index) =>
      element('input', { 'aria-label': name, placeholder: name.toLowerCase(), value: texts[index] ?? '' }),
    );
    const remove = element('button', { type: 'button', 'aria-label': `Remove ${noun}` }, '×');
    const row = element('div', {}, ...fields, remove);
    remove.addEventListener('click', () => {
      row.remove();
      button.focus();
      update();
    });
    list.append(row);
    return fields;
  };
  button.addEventListener('click', () => addRow([])[0]?.focus());
  addRow(Object.values(sample));
}

/** Fills the card in which a person changes a URI, and sees the result and its code. */
export function startBuilder(): void {
  offerRows(segments, 'segment', { Segment: 'tools/cli' });
  offerRows(pairs, 'pair', { Key: 'q', Value: 'tea & cake' });
  form.addEventListener('input', update);
  update();
}

/** Makes `text` the URI that the changes start from. */
export function editUri(text: string): void {
  start.value = text;
  for (const field of inputsOf(form)) if (field !== start) field.value = '';
  start.focus();
  update();
}
