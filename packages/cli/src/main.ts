import { dumpPatterns } from './search/filter.js';
import { finderFor } from './search/finders.js';
import { inputsFor, isFolder } from './input/inputs.js';
import { type Options, plainOptions } from './options/options.js';
import { Console, guarded, OutputError } from './console.js';
import { createReport, type Report } from './output/report.js';
import { describeError, printable } from './terminal.js';
import { Search } from './search/search.js';

const SUCCESS = 0;
const BROKEN_LINKS = 1;
const TROUBLE = 2;
const MAX_BACKLOG = 1024 * 1024;

async function run(given: Options, console: Console): Promise<number> {
  const isMany = given.files.length > 1 || given.files.some(isFolder);
  const options = { ...given, prefix: given.prefix ?? (isMany || given.position === true) };
  // The checkers are loaded here, so that a plain search does not wait for them.
  const checks =
    options.check && (await (await import('./check/check-report.js')).CheckReport.for(options, console));
  const report: Report = checks ?? createReport(options, console.print.bind(console));
  const search = new Search(options, await finderFor(options.schemeless), console, report);
  let status = SUCCESS;
  const fail = (file: string, error: unknown): void => {
    if (error instanceof OutputError) throw error;
    console.warn(`${file}: ${describeError(error)}`);
    status = TROUBLE;
  };

  for (const input of inputsFor(options.files, fail, options.excludePath)) {
    try {
      await checks?.startFile(input);
      await search.read(input);
    } catch (error) {
      fail(input.name, error);
    }
    await console.flush();
  }
  for (const line of report.finish?.() ?? []) {
    console.print(line);
    if (console.backlog > MAX_BACKLOG) await console.flush();
  }
  await console.flush();
  for (const note of search.omissions.notes()) console.warn(note);
  const { broken = 0, unchecked = 0 } = (await checks?.conclude()) ?? {};
  return Math.max(status, broken > 0 ? BROKEN_LINKS : unchecked > 0 ? TROUBLE : SUCCESS);
}

/** Runs `urifind` and gives its exit status. */
export async function main(argv: readonly string[]): Promise<number> {
  const console = new Console();
  let isChecking = false;
  try {
    const options = plainOptions(argv) ?? (await import('./options/command-line.js')).parseCommandLine(argv);
    if (typeof options === 'string') return options === 'done' ? SUCCESS : TROUBLE;
    isChecking = options.check === true;
    if (options.dump ?? options.dumpAndExit)
      guarded(process.stderr).write(`${dumpPatterns(options).map(printable).join('\n')}\n`);
    return options.dumpAndExit ? SUCCESS : await run(options, console);
  } catch (error) {
    if (!(error instanceof OutputError)) throw error;
    // --check prints only links that did not pass.
    if (error.cause.code === 'EPIPE') return isChecking ? BROKEN_LINKS : SUCCESS;
    console.warn(`cannot write the output: ${describeError(error.cause)}`);
    return TROUBLE;
  } finally {
    console.clearProgress();
  }
}
