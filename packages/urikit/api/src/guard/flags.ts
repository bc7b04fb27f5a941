// Compares two texts of `--help`, as commander writes them.

interface Flag {
  /** `<format>`, `[file...]` or nothing. */
  readonly value: string;
  /** Empty if any value will do. */
  readonly choices: readonly string[];
  readonly fallback: string | undefined;
  /** The long form, by which a short one is told from another with the same letter. */
  readonly meaning: string;
}

/** Each spelling, short and long, has an entry of its own. */
function flagsIn(help: string): Map<string, Flag> {
  const flags = new Map<string, Flag>();
  const unwrapped = help.replace(/\n {3,}/g, ' ');
  for (const [line, spellings = '', value = ''] of unwrapped.matchAll(
    /^ {2}(-[\w-]+(?:, -[\w-]+)*)(?: ([<[]\S+))?.*/gm,
  )) {
    const listed = /\(choices: ((?:"[^"]*"(?:, )?)+)/.exec(line)?.[1] ?? '';
    const choices = listed.match(/"[^"]*"/g) ?? [];
    const fallback = /[( ]default: ([^)]*)\)$/.exec(line)?.[1];
    const names = spellings.split(', ');
    for (const name of names) flags.set(name, { value, choices, fallback, meaning: names.at(-1) ?? name });
  }
  return flags;
}

/** The name of a value is free to change. */
const shapeOf = (placeholders: string): string => placeholders.replace(/[\w-]+/g, 'value');

const operandsIn = (help: string): string => /^Usage: \S+(?: \[options\])? ?(.*)/m.exec(help)?.[1] ?? '';

function* changesTo(released: Flag, now: Flag): Generator<string> {
  if (now.meaning !== released.meaning) yield `now means ${now.meaning}`;
  // Even an optional value breaks a flag that had none: it swallows the file name after it.
  if (shapeOf(now.value) !== shapeOf(released.value))
    yield `took ${released.value || 'no value'}, and now takes ${now.value || 'none'}`;
  if (released.fallback !== undefined && now.fallback !== released.fallback)
    yield `no longer defaults to ${released.fallback}`;
  if (now.choices.length === 0) return;
  if (released.choices.length === 0) yield 'took any value, and now only some';
  for (const choice of released.choices) if (!now.choices.includes(choice)) yield `no longer takes ${choice}`;
}

export function findBrokenFlags(releasedHelp: string, help: string): string[] {
  const flags = flagsIn(help);
  const breaks = [...flagsIn(releasedHelp)].flatMap(([name, released]) => {
    const now = flags.get(name);
    return (now === undefined ? ['is gone'] : [...changesTo(released, now)]).map(
      (change) => `${name} ${change}`,
    );
  });
  const [before, after] = [operandsIn(releasedHelp), operandsIn(help)];
  if (shapeOf(before) !== shapeOf(after))
    breaks.push(`took the arguments ${before}, and now ${after || 'none'}`);
  return breaks;
}
