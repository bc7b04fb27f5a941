// Serves the playground on loopback, on a free port unless PORT names one. Run: npm run playground
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { context, type Plugin } from 'esbuild';

const HOST = '127.0.0.1';
const page = join(import.meta.dirname, 'page');

/** Imports `file?source` as text, so that the page shows the very code that it runs. */
const sources: Plugin = {
  name: 'sources',
  setup(build) {
    build.onLoad({ filter: /\.ts$/ }, async ({ path, suffix }) =>
      suffix === '?source' ? { contents: await readFile(path), loader: 'text' } : undefined,
    );
  },
};

// The bundle stays in memory and is rebuilt on request, so a reload shows an edit.
const bundler = await context({
  entryPoints: [join(page, 'main.ts')],
  outdir: page,
  bundle: true,
  format: 'esm',
  sourcemap: true,
  write: false,
  plugins: [sources],
});
await bundler.rebuild();
const { port } = await bundler.serve({ host: HOST, port: Number(process.env.PORT ?? 0), servedir: page });

console.log(`The playground is at http://${HOST}:${port}/ until you press Ctrl+C.`);
