import { setFlagsFromString } from 'node:v8';
import { CommanderError } from 'commander';
import { dumpPatterns } from './filter.js';
import { inputsFor, isFolder } from './input/inputs.js';
import { type Options, parseOptions } from './options.js';
import { Console, OutputError } from './output/console.js';
import { createReport } from './output/report.js';
import { describeError, printable } from './output/terminal.js';
import { Search } from './search.js';

const SUCCESS = 0;
const TROUBLE = 2;
const MAX_BACKLOG = 1024 * 1024;

/**
 * On text without white space the finder turns over buffers of megabytes, and V8 would let the heap grow to four
 * times what is in use before it frees them. A run that collects its links is better off with that default.
 */
function keepHeapSmall({ sort, reverse, unique, tally, format }: Options): void {
  if (format === 'text' && !(sort ?? reverse ?? unique ?? tally))
    setFlagsFromString('--heap-growing-percent=20');
}

async function run(given: Options, console: Console): Promise<number> {
  keepHeapSmall(given);
  const isMany = given.files.length > 1 || given.files.some(isFolder);
  const options = { ...given, prefix: given.prefix ?? (isMany || given.position === true) };
  const report = createReport(options, console.print.bind(console));
  const search = new Search(options, console, report);
  let status = SUCCESS;
  const fail = (file: string, error: unknown): void => {
    if (error instanceof OutputError) throw error;
    console.warn(`${file}: ${describeError(error)}`);
    status = TROUBLE;
  };

  for (const input of inputsFor(options.files, fail)) {
    try {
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
  return status;
}

/** Runs `urifind` and gives its exit status. */
export async function main(argv: readonly string[]): Promise<number> {
  const console = new Console();
  try {
    const options = parseOptions(argv);
    if (options.dump ?? options.dumpAndExit)
      process.stderr.write(`${dumpPatterns(options).map(printable).join('\n')}\n`);
    return options.dumpAndExit ? SUCCESS : await run(options, console);
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? SUCCESS : TROUBLE;
    if (!(error instanceof OutputError)) throw error;
    if (error.cause.code === 'EPIPE') return SUCCESS;
    console.warn(`cannot write the output: ${describeError(error.cause)}`);
    return TROUBLE;
  } finally {
    console.clearProgress();
  }
}
