// A report is a Markdown file on one entry or one command.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format } from 'prettier';
import { compile } from '../compile.js';
import type { Manifest } from '../manifest.js';
import { type DeclarationOptions, printDeclarations } from './declarations.js';

/** Each report's text by its file name. */
export type Reports = ReadonlyMap<string, string>;

export const VALUES = 'Values at run time';
export const DECLARATIONS = 'Declarations';
export const HELP = '--help';

const FENCE = '```';

const section = (title: string, language: string, code: string): string =>
  `\n## ${title}\n\n${FENCE}${language}\n${code.trim()}\n${FENCE}\n`;

function node({ root }: Manifest, ...args: string[]): string {
  return execFileSync(process.execPath, args, { cwd: root, encoding: 'utf8' });
}

/** The declarations cannot show that the code lacks what they promise. */
function valuesOf(manifest: Manifest, entry: string): string {
  const script = `console.log(Object.keys(await import('${entry}')).join('\\n'))`;
  return node(manifest, '--input-type=module', '--eval', script);
}

/** Describes a built package. `note` stands under each title. */
export async function makeReports(
  manifest: Manifest,
  note: string,
  options: DeclarationOptions,
): Promise<Reports> {
  const reports = new Map<string, string>();
  const add = (name: string, body: string): void => {
    reports.set(`${name.replaceAll('/', '-')}.api.md`, `# ${name}\n\n${note}\n${body}`);
  };
  for (const [entry, declarations] of printDeclarations(compile(manifest), options)) {
    // A member to a line keeps the diffs small.
    const opened = declarations.replace(/^(?:export )?(?:interface|type|const) [^{\n]*\{/gm, '$&\n');
    const code = await format(opened, { parser: 'typescript', singleQuote: true, printWidth: 120 });
    add(entry, section(VALUES, 'text', valuesOf(manifest, entry)) + section(DECLARATIONS, 'ts', code));
  }
  // Into a pipe, the help wraps at 80 columns whatever the terminal's width.
  for (const [command, script] of Object.entries(manifest.commands))
    add(command, section(HELP, 'text', node(manifest, script, '--help')));
  return reports;
}

/** The section of that title from each report that has one, by the name of its entry or command. */
export function sectionsOf(reports: Reports, title: string): Map<string, string> {
  const pattern = new RegExp(`^# (\\S+)\\n.*?\\n## ${title}\\n\\n${FENCE}\\w+\\n(.*?)\\n${FENCE}\\n`, 's');
  const sections = new Map<string, string>();
  for (const text of reports.values()) {
    const [, name, code] = pattern.exec(text) ?? [];
    if (name !== undefined && code !== undefined) sections.set(name, code);
  }
  return sections;
}

export function readReports(folder: string): Reports {
  const files = readdirSync(folder).filter((file) => file.endsWith('.api.md'));
  // Git may have checked them out with Windows line ends.
  return new Map(
    files.map((file) => [file, readFileSync(join(folder, file), 'utf8').replaceAll('\r\n', '\n')]),
  );
}

export function replaceReports(folder: string, reports: Reports): void {
  mkdirSync(folder, { recursive: true });
  for (const file of readReports(folder).keys()) rmSync(join(folder, file));
  for (const [file, text] of reports) writeFileSync(join(folder, file), text);
}
