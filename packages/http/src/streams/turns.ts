// One body may have several readers at a time, but it has one position. So they take turns.

const lastTurns = new WeakMap<object, Promise<unknown>>();

const settled = (): undefined => undefined;

/** Runs `read` when the earlier readers of `stream` are done with it, and at once if there were none. */
export function inTurn<Result>(stream: object, read: () => Promise<Result>): Promise<Result> {
  const result = lastTurns.get(stream)?.then(read) ?? read();
  lastTurns.set(stream, result.then(settled, settled));
  return result;
}

/** Whether a reader has ever asked for a turn. If none has, moving the position disturbs nobody. */
export function hasTurns(stream: object): boolean {
  return lastTurns.has(stream);
}
