// Regular patterns, as graphs of steps that `matcher.ts` walks.

export type Step<Label> =
  | { kind: 'text'; text: string; next: Step<Label> }
  | { kind: 'character'; allowed: readonly boolean[]; next: Step<Label> }
  | { kind: 'mark'; label: Label | undefined; next: Step<Label> }
  | { kind: 'choice'; id: number; next: Step<Label>; otherwise: Step<Label> }
  | { kind: 'end' };

/** Makes the steps of a pattern, given those that follow it. `newId` numbers the choices. */
export type Pattern<Label = never> = <Outer>(
  next: Step<Label | Outer>,
  newId: () => number,
) => Step<Label | Outer>;

export function literal(text: string): Pattern {
  return (next) => (text === '' ? next : { kind: 'text', text, next });
}

/** One percent-encoded character, or one of the ASCII characters that `wanted` matches. */
export function character(wanted: RegExp): Pattern {
  const allowed = Array.from({ length: 128 }, (_, code) => wanted.test(String.fromCharCode(code)));
  return (next) => ({ kind: 'character', allowed, next });
}

export function sequence<Label = never>(patterns: readonly Pattern<Label>[]): Pattern<Label> {
  return (next, newId) => patterns.reduceRight((rest, pattern) => pattern(rest, newId), next);
}

/** The first of the patterns with which the rest matches too. */
export function either<Label = never>(patterns: readonly Pattern<Label>[]): Pattern<Label> {
  return (next, newId) =>
    patterns
      .map((pattern) => pattern(next, newId))
      .reduceRight((otherwise, first) => ({ kind: 'choice', id: newId(), next: first, otherwise }));
}

export function optional<Label = never>(pattern: Pattern<Label>): Pattern<Label> {
  return either([pattern, literal('')]);
}

/** Any number of times: the fewest or the most with which the rest matches. */
export function repeat(pattern: Pattern, times: 'fewest' | 'most'): Pattern {
  return (next, newId) => {
    const loop = { kind: 'choice' as const, id: newId(), next, otherwise: next };
    loop[times === 'most' ? 'next' : 'otherwise'] = pattern(loop, newId);
    return loop;
  };
}

/** Captures do not nest. */
export function capture<Label>(label: Label, pattern: Pattern): Pattern<Label> {
  return (next, newId) => ({
    kind: 'mark',
    label: undefined,
    next: pattern({ kind: 'mark', label, next }, newId),
  });
}
