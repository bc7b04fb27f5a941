// As much of markdown-it 14 and 15 as the plugin uses, so that neither it nor its types are a dependency.

export interface Token {
  type: string;
  /** 1 for an opening tag, -1 for a closing one, and otherwise 0. */
  nesting: number;
  level: number;
  content: string;
  markup: string;
  info: string;
  children: Token[] | null;
}

export type TokenClass = new (type: string, tag: string, nesting: -1 | 0 | 1) => Token;

/** A mark such as `*` or `~~`, which is a text token until it is paired with another. */
export interface Delimiter {
  /** The index of that token. */
  readonly token: number;
  open: boolean;
  close: boolean;
}

export interface InlineState {
  readonly tokens: readonly Token[];
  readonly delimiters: readonly Delimiter[];
}

export interface CoreState {
  readonly src: string;
  readonly tokens: readonly Token[];
  readonly Token: TokenClass;
}

interface Ruler<State> {
  at(name: string, rule: (state: State) => boolean): void;
  before(next: string, name: string, rule: (state: State) => boolean): void;
}

export interface MarkdownIt {
  readonly core: { readonly ruler: Ruler<CoreState> };
  readonly inline: { readonly ruler: Ruler<unknown>; readonly ruler2: Ruler<InlineState> };
  enable(name: string): unknown;
  validateLink(href: string): boolean;
}
