// The page's state lives in its fragment, which a reload and a shared link keep, and no server sees.

/** Escaped, a longer text could pass what a browser allows in an address. */
const MAX_TEXT_LENGTH = 100_000;

export interface State {
  readonly finder: string | null;
  readonly text: string | null;
}

export function loadState(): State {
  const query = new URLSearchParams(location.hash.slice(1));
  return { finder: query.get('finder'), text: query.get('text') };
}

export function saveState(finder: string, text: string): void {
  const state: Record<string, string> = text.length > MAX_TEXT_LENGTH ? { finder } : { finder, text };
  history.replaceState(null, '', `#${new URLSearchParams(state).toString()}`);
}
