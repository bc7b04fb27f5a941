import { readFile } from 'node:fs/promises';
import { text } from 'node:stream/consumers';
import { Finder } from '@urikit/find';
import { Command, CommanderError } from 'commander';
import { describeError, printable } from './terminal.js';

const TROUBLE = 2;

async function printUris(files: readonly string[]): Promise<number> {
  const finder = new Finder();
  let status = 0;
  for (const file of files) {
    try {
      const content = file === '-' ? await text(process.stdin) : await readFile(file, 'utf8');
      process.stdout.write(
        finder
          .findAll(content)
          .map(({ uri }) => `${uri.toString()}\n`)
          .join(''),
      );
    } catch (error) {
      process.stderr.write(`urifind: ${printable(file)}: ${describeError(error)}\n`);
      status = TROUBLE;
    }
  }
  return status;
}

/** Runs `urifind` and gives its exit status. */
export async function main(argv: readonly string[]): Promise<number> {
  const command = new Command('urifind')
    .description('Print the URIs in files or standard input, one a line.')
    .argument('[file...]', 'files to read; "-" or none for standard input')
    .exitOverride();
  try {
    command.parse(argv, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : TROUBLE;
    throw error;
  }
  return printUris(command.args.length > 0 ? command.args : ['-']);
}
