import { linkify } from 'urikit';
import { editUri, startBuilder } from './builder.js';
import { details } from './details.js';
import { byId, element } from './dom.js';
import { type FinderChoice, FINDERS } from './finders.js';
import { loadState, saveState } from './fragment.js';
import { MarkedText } from './marked-text.js';
import { SAMPLE } from './sample.js';

/** Laying out the HTML of a long text would hold up the typing. */
const MAX_LINKIFIED_LENGTH = 10_000;

const input = byId('text', HTMLTextAreaElement);
const edit = byId('edit', HTMLButtonElement);
let [choice] = FINDERS;
/** Where in the text the person last typed or selected a link. */
let place = 0;
let frame = 0;

const marked = new MarkedText((match) => {
  place = match?.start ?? place;
  edit.hidden = match === undefined;
  edit.value = match?.uri.toString() ?? '';
  byId('details', HTMLElement).replaceChildren(...details(match));
});

function show(): void {
  const text = input.value;
  const matches = choice.finder.findAll(text);
  marked.show(text, matches, place);
  byId('finder-code', HTMLElement).textContent = choice.code;
  const html = linkify(text.slice(0, MAX_LINKIFIED_LENGTH), { finder: choice.finder });
  byId('html', HTMLElement).textContent = text.length > MAX_LINKIFIED_LENGTH ? `${html}…` : html;
  byId('count', HTMLElement).textContent =
    `${matches.length.toLocaleString('en')} ${matches.length === 1 ? 'link' : 'links'}`;
}

function update(): void {
  show();
  saveState(choice.label, input.value);
}

function restore(): void {
  const { finder, text } = loadState();
  choice = FINDERS.find(({ label }) => label === finder) ?? FINDERS[0];
  input.value = text ?? SAMPLE;
  place = 0;
  byId('finders', HTMLElement).replaceChildren(...FINDERS.map(radioFor));
  show();
}

function radioFor(option: FinderChoice): HTMLElement {
  const radio = element('input', { type: 'radio', name: 'finder' });
  radio.checked = option === choice;
  radio.addEventListener('change', () => {
    choice = option;
    update();
  });
  return element('label', {}, radio, option.label);
}

input.addEventListener('input', (event) => {
  // A paste leaves the caret at its end, but is read from the top.
  const typed = event instanceof InputEvent && event.inputType !== 'insertFromPaste';
  place = typed ? input.selectionStart : 0;
  // Keys that queue up during the scan of a long text share the next one.
  cancelAnimationFrame(frame);
  frame = requestAnimationFrame(update);
});

byId('clear', HTMLButtonElement).addEventListener('click', () => {
  input.value = '';
  input.focus();
  update();
});

edit.addEventListener('click', () => {
  editUri(edit.value);
});

startBuilder();
addEventListener('hashchange', restore);
restore();
