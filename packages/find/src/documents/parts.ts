// What a reader keeps grows with the marks in a document, not with its length, so no limit on length can tell whether it will fit.
const PARTS_PER_CHECK = 4096;

let parts = 0;
let check: (() => void) | undefined;

/** Has `checkMemory` called now and then while any document is read. It may throw, which ends that reading. */
export function watchParts(checkMemory: () => void): void {
  check = checkMemory;
}

/** A reader calls this in each loop that keeps something for every mark, tag or link. */
export function notePart(): void {
  if (++parts < PARTS_PER_CHECK) return;
  parts = 0;
  check?.();
}

/** The same for a loop over these items. */
export function* asParts<Item>(items: Iterable<Item>): Generator<Item> {
  for (const item of items) {
    notePart();
    yield item;
  }
}
