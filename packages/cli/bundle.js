// Joins the command and the urikit packages under it into a few files. Node spends more on loading a hundred
// modules than the command spends on most inputs.
import { readFileSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const dependenciesOf = (name) =>
  Object.keys(JSON.parse(readFileSync(here(`../${name}/package.json`), 'utf8')).dependencies);

rmSync(here('bundle'), { recursive: true, force: true });
buildSync({
  entryPoints: [here('dist/index.js')],
  outdir: here('bundle'),
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  // The client finds its own dependencies from where it is installed, and only --check loads it.
  external: ['uri', 'find', 'cli']
    .flatMap(dependenciesOf)
    .filter((name) => !/^@urikit\/(?:uri|find)$/.test(name)),
});
