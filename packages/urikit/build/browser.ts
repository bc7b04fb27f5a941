// The entry `./browser`: the main entry and its libraries in one minified file, for a page with no bundler.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'rolldown';
import { entryFile, IDNA_BROWSER, ROOT, sourceOf, type Target, workspaceModule } from './workspaces.js';

const LIBRARY = /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/;
/** Messages and the console show the names of classes. */
const KEEP_NAMES = { class: true, function: false };

function licenceIn(folder: string): string {
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  if (file === undefined) throw new Error(`${folder} has no licence to pass on`);
  const { name } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as { name: string };
  return `${name}\n\n${readFileSync(join(folder, file), 'utf8')}`;
}

function resolveId(specifier: string): string | null {
  if (specifier === '#idna') return IDNA_BROWSER;
  const module = workspaceModule(specifier);
  return module === undefined ? null : sourceOf(module);
}

export async function writeBrowserModule(targets: readonly Target[]): Promise<void> {
  const { output } = await build({
    input: entryFile('index'),
    platform: 'browser',
    checks: { bundlerTimings: false },
    plugins: [{ name: 'workspaces', resolveId }],
    treeshake: { moduleSideEffects: false },
    onLog(level, log, print) {
      print(level === 'warn' ? 'error' : level, log);
    },
    write: false,
    output: {
      minify: { compress: { keepNames: KEEP_NAMES }, mangle: { keepNames: KEEP_NAMES } },
      comments: false,
      postBanner: '/*! urikit. The licences are in browser.js.LICENSE.txt. */',
    },
  });
  const [{ code, moduleIds }] = output;
  const libraries = new Set(moduleIds.flatMap((id) => LIBRARY.exec(id) ?? []));
  const licences = [ROOT, ...libraries].map(licenceIn).join('\n\n');
  for (const { dist } of targets) {
    writeFileSync(join(dist, 'browser.js'), code);
    writeFileSync(join(dist, 'browser.js.LICENSE.txt'), licences);
  }
}
