import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { ROOT } from '../corpus.js';
import type { Job } from '../job.js';

const IMPORTS = [
  "{ Uri } from 'urikit'",
  "{ Finder } from 'urikit'",
  "{ linkify } from 'urikit'",
  "{ Route } from 'urikit'",
  ...['', '/browser', '/schemes', '/domain', '/zod', '/documents'].map((entry) => `* from 'urikit${entry}'`),
  "{ withQuery } from 'ufo'",
  "{ default } from 'fast-uri'",
  "* from 'ufo'",
  "{ LinkifyIt } from 'linkify-it'",
  "{ find } from 'linkifyjs'",
];

function gzippedSize(names: string): number {
  const { outputFiles } = buildSync({
    stdin: { contents: `export ${names}`, resolveDir: ROOT },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  return gzipSync(outputFiles.map(({ text }) => text).join(''), { level: 9 }).length;
}

export const sizeJob: Job = {
  name: 'size in a browser, minified and gzipped',
  run: () =>
    IMPORTS.map((names) => names.padEnd(36) + `${(gzippedSize(names) / 1000).toFixed(1)} KB`.padStart(10)),
};
