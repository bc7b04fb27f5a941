import type { Match } from 'urikit';
import { byId, element } from './dom.js';
import { type Page, paginate } from './pages.js';

/** The text with its links marked, one of them selected. */
export class MarkedText {
  readonly #view = byId('marked', HTMLElement);
  readonly #onSelect: (match: Match | undefined) => void;
  #text = '';
  #matches: readonly Match[] = [];
  #pages: readonly Page[] = [];
  #pageIndex = 0;
  #marks = new Map<Match, HTMLElement>();

  constructor(onSelect: (match: Match | undefined) => void) {
    this.#onSelect = onSelect;
    for (const [id, step] of Object.entries({ 'previous-page': -1, 'next-page': 1 })) {
      byId(id, HTMLButtonElement).addEventListener('click', () => {
        this.#showPage((this.#pageIndex + step + this.#pages.length) % this.#pages.length);
        this.#select(this.#pages[this.#pageIndex]?.matches[0]);
      });
    }
  }

  /** Shows the page that holds `offset`, and selects the last link up to there, or else the page's first. */
  show(text: string, matches: readonly Match[], offset: number): void {
    this.#text = text;
    this.#matches = matches;
    this.#pages = paginate(text, matches);
    this.#showPage(this.#pages.findLastIndex(({ start }) => start <= offset));
    const shown = [...this.#marks.keys()];
    const match = shown.findLast(({ start }) => start <= offset) ?? shown[0];
    this.#select(match);
    const mark = match && this.#marks.get(match);
    if (mark) this.#reveal(mark);
  }

  /** `scrollIntoView` would scroll the window too, away from where the person is typing. */
  #reveal({ offsetTop, offsetHeight }: HTMLElement): void {
    const { scrollTop, clientHeight } = this.#view;
    if (offsetTop >= scrollTop && offsetTop + offsetHeight <= scrollTop + clientHeight) return;
    this.#view.scrollTop = offsetTop - clientHeight / 2;
  }

  #showPage(index: number): void {
    const page = this.#pages[index];
    if (page === undefined) return;
    if (index !== this.#pageIndex) this.#view.scrollTop = 0;
    this.#pageIndex = index;
    this.#marks = new Map(page.matches.map((match) => [match, this.#mark(match)]));

    const content = document.createDocumentFragment();
    let position = page.start;
    for (const [{ start, end }, mark] of this.#marks) {
      content.append(this.#text.slice(position, start), mark);
      position = end;
    }
    content.append(this.#text.slice(position, page.end));
    this.#view.replaceChildren(content);
    byId('pager', HTMLElement).hidden = this.#pages.length === 1;
    byId('page-number', HTMLElement).textContent = `Page ${index + 1} of ${this.#pages.length}`;
  }

  #mark(match: Match): HTMLElement {
    // An <a> could navigate, and a <button> cannot break across lines.
    const mark = element('mark', { role: 'button' }, match.text);
    mark.addEventListener('click', () => {
      this.#activate(match);
    });
    mark.addEventListener('keydown', (event) => {
      if (event.altKey || event.ctrlKey || event.metaKey) return;
      if (event.key === 'Enter' || event.key === ' ') this.#activate(match);
      else if (!this.#move(match, event.key)) return;
      event.preventDefault();
    });
    return mark;
  }

  /** Whether the key is one that moves between links. */
  #move(from: Match, key: string): boolean {
    const index = this.#matches.indexOf(from);
    const target = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: this.#matches.length - 1 }[
      key
    ];
    if (target === undefined) return false;
    const match = this.#matches[target] ?? from;
    if (!this.#marks.has(match)) this.#showPage(this.#pages.findIndex(({ end }) => match.start < end));
    this.#select(match);
    this.#marks.get(match)?.focus();
    return true;
  }

  #activate(match: Match): void {
    this.#select(match);
    // On a narrow screen the details are below the fold.
    byId('inspector', HTMLElement).querySelector('dl')?.scrollIntoView({ block: 'nearest' });
  }

  #select(selected: Match | undefined): void {
    for (const [match, mark] of this.#marks) {
      // Only one link is a tab stop, so that Tab gets past a thousand of them.
      mark.tabIndex = match === selected ? 0 : -1;
      mark.ariaCurrent = String(match === selected);
    }
    this.#onSelect(selected);
  }
}
