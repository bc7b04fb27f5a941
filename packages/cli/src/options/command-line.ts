import { createRequire } from 'node:module';
import { Command, CommanderError, Option } from 'commander';
import { guarded } from '../console.js';
import { compilePattern } from './perl-pattern.js';
import { faultIn } from './combinations.js';
import { DEFAULTS, filesIn, type Options } from './options.js';
import { printable } from '../terminal.js';
import {
  checked,
  listed,
  parseBase,
  parseCount,
  parseEncoding,
  parseHost,
  parsePathPattern,
  parseRetries,
  parseRoot,
  parseScheme,
  parseSeconds,
  parseSiteUrl,
  parseStatuses,
  repeatable,
} from './values.js';

const { version } = createRequire(import.meta.url)('urikit/package.json') as { version: string };

/** A check prints broken links in a form of its own. */
function checkOption(flag: string, description: string): Option {
  return new Option(flag, description).conflicts(['count', 'tally', 'linkify', 'sort', 'reverse', 'prefix']);
}

function defineCommand(): Command {
  return new Command('urifind')
    .description('Print the URIs in files, directories or standard input, one a line.')
    .argument('[file...]', 'files and directories to read; "-" or none for standard input')
    .optionsGroup('Input:')
    .addOption(
      new Option(
        '--format <format>',
        'how to read the input; without this flag the extension picks out CSV, JSON, XML and mail, and with "auto" or in a check every format',
      )
        .choices([
          'text',
          'markdown',
          'mdx',
          'html',
          'css',
          'notebook',
          'pod',
          'csv',
          'json',
          'xml',
          'mail',
          'auto',
        ])
        .default('text'),
    )
    .option('--encoding <name>', 'the encoding of the input, if it is not to be detected', parseEncoding)
    .option('--base <uri>', "resolve a document's relative references against this", checked(parseBase))
    .option('--schemeless', 'find hosts and e-mail addresses that have no scheme too')
    .option('--no-code', "leave out the links in a document's code")
    .optionsGroup('Filters, each of which may be repeated:')
    .option('-S, --scheme <scheme>', 'only these schemes', listed(parseScheme))
    .option('-P, --pattern <regex>', 'only URIs that match every pattern', repeatable(compilePattern))
    .option('--host <host>', 'only these hosts and their subdomains', listed(parseHost))
    .option('--exclude-host <host>', 'not these hosts or their subdomains', listed(parseHost))
    .option('--exclude <regex>', 'not URIs that match one of these patterns', repeatable(compilePattern))
    .option(
      '--exclude-path <glob>',
      'not these files and folders, written as in .gitignore',
      repeatable(parsePathPattern),
    )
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
    .addOption(checkOption('--check', 'request each http(s) link, and print the broken ones'))
    .addOption(checkOption('--local', 'the same, and check relative links and anchors too').conflicts('base'))
    .addOption(checkOption('--offline', 'check only relative links and anchors').conflicts('base'))
    .addOption(
      checkOption('--site', 'as --local, but a link may name a page as it is published').conflicts('base'),
    )
    .addOption(
      checkOption('--site-url <url>', 'as --site, and check the links under this address in the root')
        .argParser(checked(parseSiteUrl))
        .conflicts('base'),
    )
    .addOption(checkOption('--github', 'print annotations for GitHub Actions').conflicts('json'))
    .option(
      '--root <directory>',
      'where "/…" links start, and the bound of local links (default: ".")',
      parseRoot,
    )
    .option('--accept <statuses>', 'statuses that count as alive, such as 403,500-599', parseStatuses)
    .option(
      '--retries <count>',
      'further tries after a failure that may pass',
      parseRetries,
      DEFAULTS.retries,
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
      '\nExit status: 0 if all input was read, links or none; 1 if --check found a broken link;\n2 for a bad flag, an input that could not be read, or links that stayed unchecked.',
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
  const given = command.parse(argv, { from: 'user' }).opts<Omit<Options, 'files'>>();
  const isSite = given.site ?? given.siteUrl !== undefined;
  const options: Options = {
    ...given,
    // The default gives way to a file's extension, and a format that was named does not.
    format: command.getOptionValueSource('format') === 'cli' ? given.format : undefined,
    ...((given.local ?? given.offline) && { check: true }),
    ...(isSite && { check: true, local: true, site: true }),
    files: filesIn(command.args),
  };
  if (prefixFlags.size > 1) command.error('-p and -n cannot be used together');
  const stray = command.options.find(
    (option) =>
      option.helpGroupHeading === 'Checking:' &&
      command.getOptionValueSource(option.attributeName()) === 'cli',
  );
  if (stray !== undefined && !options.check) command.error(`${stray.long ?? ''} needs --check`);
  const fault = faultIn(options);
  if (fault !== undefined) command.error(fault);
  return options;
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
