/** Waits for the first of `events`, and leaves no listener behind. */
export function firstOf(emitter: NodeJS.EventEmitter, ...events: string[]): Promise<void> {
  return new Promise((resolve) => {
    const done = (): void => {
      for (const event of events) emitter.off(event, done);
      resolve();
    };
    for (const event of events) emitter.on(event, done);
  });
}

const listenersOf = new WeakMap<object, Set<() => void>>();

/**
 * Calls `listener` when `source` ends, and gives the function that stops listening. `subscribe` runs once for each
 * source, however many share it, since Node warns of more than ten listeners.
 */
export function onEvent(
  source: object,
  subscribe: (notify: () => void) => void,
  listener: () => void,
): () => void {
  const listeners = listenersOf.get(source) ?? new Set();
  if (!listenersOf.has(source)) {
    listenersOf.set(source, listeners);
    subscribe(() => {
      for (const each of listeners) each();
    });
  }
  listeners.add(listener);
  return () => listeners.delete(listener);
}
