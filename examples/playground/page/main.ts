import { editUri, startBuilder } from './builder.js';
import { details } from './details.js';
import { byId, element } from './dom.js';
import { type FinderChoice, FINDERS } from './finders.js';
import { MarkedText } from './marked-text.js';
import { SAMPLE } from './sample.js';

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

function update(): void {
  const text = input.value;
  const matches = choice.finder.findAll(text);
  marked.show(text, matches, place);
  byId('finder-code', HTMLElement).textContent = choice.code;
  byId('count', HTMLElement).textContent =
    `${matches.length.toLocaleString('en')} ${matches.length === 1 ? 'link' : 'links'}`;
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
byId('finders', HTMLElement).append(...FINDERS.map(radioFor));
input.value = SAMPLE;
update();
