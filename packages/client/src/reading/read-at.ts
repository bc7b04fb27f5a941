import type { Stream } from '@urikit/http';
import { ignore } from '@urikit/http/internal';

/** The last read of each body that is being read by `readAt`, or has been. */
export const lastReads = new WeakMap<Stream, Promise<unknown>>();

/**
 * One body may have several readers at a time: a pool's transfers, one that was redirected before it was done and
 * its successor, or two loops over its lines. So they take turns, and each keeps its own position.
 */
export function readAt(body: Stream, position: number): Promise<Uint8Array> {
  const read = (lastReads.get(body) ?? Promise.resolve()).then(async () => {
    if (body.tell() !== position) await body.seek(position);
    return body.read();
  });
  lastReads.set(body, read.then(ignore, ignore));
  return read;
}
