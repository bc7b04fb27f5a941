/** The value of a numeric option such as `--seed`. */
export function wholeNumber(name: string, text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new RangeError(`--${name} takes a whole number of up to nine digits`);
  return Number(text);
}

/** Runs a script, which says whether all was well. One that cannot run exits with 2, so that is not taken for a finding. */
export async function runScript(usage: string, script: () => boolean | Promise<boolean>): Promise<void> {
  try {
    process.exitCode = (await script()) ? 0 : 1;
  } catch (error) {
    console.error(`${String(error)}\nusage: ${usage}`);
    process.exitCode = 2;
  }
}
