/** A copy that does not keep alive the larger text from which `slice` cut it. To cut a joined string, V8 must copy it. */
export function detached(slice: string): string {
  return ` ${slice}`.slice(1);
}
