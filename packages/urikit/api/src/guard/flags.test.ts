import { expect, test } from '@jest/globals';
import { findBrokenFlags } from './flags.js';

const HELP = `Usage: find [options] [file...]

Options:
  --format <format>      how to read the input (choices: "text",
                         "html", default: "text")
  --base <uri>           what to resolve against
  -s, --sort             sort by URI, unlike --tally
  --tally                count
`;

function breaksAfter(from: string, to: string): string[] {
  expect(HELP).toContain(from);
  return findBrokenFlags(HELP, HELP.replace(from, to));
}

test.each([
  ['  --tally   ', '  --count   ', '--tally is gone'],
  ['-s, --sort', '--sort', '-s is gone'],
  ['-s, --sort', '-s, --silent  hush\n  --sort', '-s now means --silent'],
  ['--sort', '--sort [key]', '--sort took no value, and now takes [key]'],
  ['--base <uri>', '--base', '--base took <uri>, and now takes none'],
  ['"html", ', '', '--format no longer takes "html"'],
  ['default: "text"', 'default: "html"', '--format no longer defaults to "text"'],
  ['against', 'against (choices: "a")', '--base took any value, and now only some'],
  ['[file...]', '<file...>', 'took the arguments [file...], and now <file...>'],
])('%j becoming %j is a break', (from, to, message) => {
  expect(breaksAfter(from, to)).toContain(message);
});

test.each([
  ['"html", ', '"html", "mdx", '],
  ['Options:', 'Options:\n  --local  check files too'],
  ['  --tally   ', '  -t, --tally   '],
  ['<uri>', '<url>'],
  ['[file...]', '[path...]'],
  ['what to resolve against', 'the base'],
])('%j may become %j', (from, to) => {
  expect(breaksAfter(from, to)).toEqual([]);
});
