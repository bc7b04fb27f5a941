// `npm run typecheck` checks the source, so tests only need the types taken out.
import { createHash } from 'node:crypto';
import { transformSync, version } from 'esbuild';

const optionsFor = (path) => ({
  loader: 'ts',
  format: path.endsWith('.cts') ? 'cjs' : 'esm',
  target: 'es2022',
  supported: { 'import-attributes': true },
  sourcefile: path,
  sourcemap: 'both',
  sourcesContent: false,
});

export default {
  process: (source, path) => transformSync(source, optionsFor(path)),
  getCacheKey: (source, path, { instrument }) =>
    createHash('sha1')
      .update(JSON.stringify([source, optionsFor(path), instrument, version]))
      .digest('hex'),
};
