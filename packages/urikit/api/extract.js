// Makes the text of every report from the build.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor';

const ROOT = fileURLToPath(new URL('../../../', import.meta.url));
const MANIFEST = join(ROOT, 'package.json');
const manifest = JSON.parse(readFileSync(MANIFEST, 'utf8'));

const entries = Object.entries(manifest.exports)
  .filter(([subpath]) => subpath !== './package.json')
  .map(([subpath, { types }]) => {
    const specifier = posix.join(manifest.name, subpath);
    return { specifier, file: `${specifier.replaceAll('/', '-')}.api.md`, types: join(ROOT, types) };
  });

function configFor({ file, types }, folder) {
  return ExtractorConfig.prepare({
    packageJsonFullPath: MANIFEST,
    configObject: {
      projectFolder: ROOT,
      mainEntryPointFilePath: types,
      bundledPackages: ['@urikit/*'],
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          compilerOptions: { strict: true, module: 'nodenext', lib: ['es2023'], types: ['node'] },
          files: entries.map((entry) => entry.types),
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: file,
        reportFolder: folder,
        reportTempFolder: join(folder, 'draft'),
        // A base class or an options type is part of the API even if no entry exports its name.
        includeForgottenExports: true,
      },
      messages: {
        compilerMessageReporting: { default: { logLevel: 'error' } },
        extractorMessageReporting: {
          default: { logLevel: 'error' },
          // These are about doc comments and naming, and some would put paths and line numbers in a report.
          'ae-forgotten-export': { logLevel: 'none' },
          'ae-missing-release-tag': { logLevel: 'none' },
          'ae-undocumented': { logLevel: 'none' },
          'ae-unresolved-link': { logLevel: 'none' },
        },
      },
    },
  });
}

function declarationsOf(entry, compilerState, scratch) {
  const { succeeded } = Extractor.invoke(configFor(entry, scratch), {
    compilerState,
    localBuild: true,
    messageCallback: (message) => (message.handled = message.logLevel !== 'error'),
  });
  if (!succeeded) throw new Error(`API Extractor could not read ${entry.specifier}`);
  const [, code] = /^```ts$(.*)^```$/ms.exec(readFileSync(join(scratch, entry.file), 'utf8'));
  // Adding a doc comment changes no API, so the notes on which members have one go. `@deprecated` stays.
  return code
    .replace(/ \(undocumented\)$/gm, '')
    .replace(/^ *\/\/(?: @public| \(No @packageDocumentation.*)?\n/gm, '')
    .trim();
}

const section = (title, language, code) => `\n## ${title}\n\n\`\`\`${language}\n${code}\n\`\`\`\n`;
const heading = (name) =>
  `# ${name}\n\n\`npm run api\` writes this report, and \`npm run api:check\` compares it with the build.\n`;

/** Each report's text by its file name. API Extractor leaves its own files in the folder `scratch`. */
export async function extractReports(scratch) {
  const reports = new Map();
  const compilerState = CompilerState.create(configFor(entries[0], scratch));
  for (const entry of entries) {
    // The declarations read the same whether a class is exported as a value or only as a type.
    const values = Object.keys(await import(entry.specifier));
    reports.set(
      entry.file,
      heading(entry.specifier) +
        section('Values at run time', 'text', values.join('\n')) +
        section('Declarations', 'ts', declarationsOf(entry, compilerState, scratch)),
    );
  }
  for (const [command, path] of Object.entries(manifest.bin)) {
    // Into a pipe, the help wraps at 80 columns whatever the terminal's width.
    const help = execFileSync(process.execPath, [join(ROOT, path), '--help'], { encoding: 'utf8' });
    reports.set(`${command}.api.md`, heading(command) + section('--help', 'text', help.trimEnd()));
  }
  return reports;
}
