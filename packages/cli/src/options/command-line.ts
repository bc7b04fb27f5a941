import { createRequire } from 'node:module';
import { InvalidUriError, Uri } from '@urikit/uri';
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { guarded } from '../console.js';
import { compilePattern } from './perl-pattern.js';
import { isKnownEncoding } from '../input/encodings.js';
import { DEFAULTS, filesIn, type Options } from './options.js';
import { printable } from '../terminal.js';

const { version } = createRequire(import.meta.url)('urikit/package.json') as { version: string };

/** Has commander report what `parse` throws, with the flag's name and its value. */
function checked<Value>(parse: (text: string) => Value): (text: string) => Value {
  return (text) => {
    try {
      return parse(text);
    } catch (error) {
      if (!(error instanceof SyntaxError || error instanceof InvalidUriError)) throw error;
      throw new InvalidArgumentError(error.message.replace(/^.*\/[a-z]*: /s, ''));
    }
  };
}

function repeatable<Value>(parse: (text: string) => Value): (text: string, earlier?: Value[]) => Value[] {
  return (text, earlier = []) => [...earlier, checked(parse)(text)];
}

function listed<Value>(parse: (text: string) => Value): (text: string, earlier?: Value[]) => Value[] {
  return (text, earlier = []) => [...earlier, ...text.split(/,(?![^{]*\})/).map(checked(parse))];
}

function parseBase(text: string): Uri {
  const base = new Uri(text);
  if (base.isAbsolute() || base.path.startsWith('/')) return base;
  throw new InvalidArgumentError('A base needs a scheme, or a path that starts with "/"');
}

function parseEncoding(name: string): string {
  if (isKnownEncoding(name)) return name;
  throw new InvalidArgumentError('No such encoding is known');
}

function parseCount(text: string): number {
  if (/^[1-9]\d{0,5}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number, 1 or more');
}

function parseSeconds(text: string): number {
  if (Number(text) > 0 && Number(text) <= 86_400) return Number(text);
  throw new InvalidArgumentError('It must be a number of seconds, above 0 and at most a day');
}

const parseHost = (host: string): string =>
  Uri.fromParts({ host: host.replace(/^\*?\.|\.$/g, '') }).getHost();
/** A scheme is a pattern, as in Perl, but the `+` in `git+ssh` is meant as it stands. */
const parseScheme = (scheme: string): string =>
  compilePattern(scheme.replace(/(?<=\w)\+(?=\w)/g, '\\+')).source;

function defineCommand(): Command {
  return new Command('urifind')
    .description('Print the URIs in files, directories or standard input, one a line.')
    .argument('[file...]', 'files and directories to read; "-" or none for standard input')
    .optionsGroup('Input:')
    .addOption(
      new Option('--format <format>', 'how to read the input; "auto" goes by each file\'s extension')
        .choices(['text', 'markdown', 'html', 'pod', 'auto'])
        .default(DEFAULTS.format),
    )
    .option('--encoding <name>', 'the encoding of the input, if it is not to be detected', parseEncoding)
    .option('--base <uri>', "resolve a document's relative references against this", checked(parseBase))
    .option('--schemeless', 'find hosts and e-mail addresses that have no scheme too')
    .optionsGroup('Filters, each of which may be repeated:')
    .option('-S, --scheme <scheme>', 'only these schemes', listed(parseScheme))
    .option('-P, --pattern <regex>', 'only URIs that match every pattern', repeatable(compilePattern))
    .option('--host <host>', 'only these hosts and their subdomains', listed(parseHost))
    .option('--exclude-host <host>', 'not these hosts or their subdomains', listed(parseHost))
    .optionsGroup('Output:')
    .option('-s, --sort', 'sort by URI')
    .option('-r, --reverse', 'sort in reverse')
    .option('-u, --unique', 'print each URI once')
    .option('-p, --prefix', "put the file's name first; the default for several files")
    .option('-n, --no-prefix', "never put the file's name first")
    .option('--normalize', 'print each URI in its normal form')
    .addOption(new Option('-l, --position', 'put file:line:column first').conflicts(['count', 'tally']))
    .option('--json', 'print JSON Lines')
    .addOption(
      new Option('-c, --count', 'print the number of links in each file').conflicts([
        'tally',
        'sort',
        'reverse',
      ]),
    )
    .option('--tally', 'print how often each URI occurs, the most frequent first')
    .addOption(
      new Option('--linkify', 'print the text as HTML, with its links as <a>').conflicts([
        'json',
        'count',
        'tally',
        'position',
        'sort',
        'reverse',
        'unique',
      ]),
    )
    .optionsGroup('Checking:')
    .addOption(
      new Option('--check', 'request each http(s) link, and print the broken ones').conflicts([
        'count',
        'tally',
        'linkify',
        'sort',
        'reverse',
        'prefix',
      ]),
    )
    .option('--allow-private', 'request loopback, private and link-local addresses too')
    .option('--concurrency <count>', 'requests at a time', parseCount, DEFAULTS.concurrency)
    .option('--per-host <count>', 'requests at a time to one host', parseCount, DEFAULTS.perHost)
    .option('--timeout <seconds>', 'the time for each request', parseSeconds, DEFAULTS.timeout)
    .optionsGroup('Other:')
    .option('-d, --dump', 'print the patterns of -S and -P on standard error')
    .option('-D, --dump-and-exit', 'the same, and read nothing')
    .version(`urifind ${version}`, '-v, --version', 'print the version')
    .helpOption('-h, --help', 'print this help')
    .addHelpText(
      'after',
      '\nExit status: 0 if all input was read, links or none; 1 if --check found a broken link;\n2 for a bad flag or an input that could not be read.',
    );
}

/** Throws commander's error once it has printed the help, the version or the fault. */
function optionsIn(argv: readonly string[]): Options {
  const command = defineCommand()
    .exitOverride()
    .configureOutput({
      writeOut: (text) => guarded(process.stdout).write(text),
      writeErr: (text) => guarded(process.stderr).write(text),
      outputError: (message, write) => {
        write(
          `urifind: ${printable(
            message
              .trim()
              .replace(/^error: /, '')
              .replace('\n(Did', ' (Did'),
          )}\n`,
        );
      },
    });
  const prefixFlags = new Set<string>();
  for (const flag of ['prefix', 'no-prefix']) command.on(`option:${flag}`, () => prefixFlags.add(flag));
  const options = command.parse(argv, { from: 'user' }).opts<Omit<Options, 'files'>>();
  if (prefixFlags.size > 1) command.error('-p and -n cannot be used together');
  if (options.linkify && options.format !== 'text')
    command.error('--linkify takes plain text, so it cannot be used with --format');
  const stray = command.options.find(
    (option) =>
      option.helpGroupHeading === 'Checking:' &&
      command.getOptionValueSource(option.attributeName()) === 'cli',
  );
  if (stray !== undefined && !options.check) command.error(`${stray.long ?? ''} needs --check`);
  return { ...options, files: filesIn(command.args) };
}

/** The options; or, once the help, the version or a fault is printed, which of those it was. */
export function parseCommandLine(argv: readonly string[]): Options | 'done' | 'refused' {
  try {
    return optionsIn(argv);
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    return error.exitCode === 0 ? 'done' : 'refused';
  }
}
