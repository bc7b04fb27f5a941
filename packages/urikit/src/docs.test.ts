// Type-checks and runs the code in the README, the docs and the doc comments, against the build.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { beforeAll, describe, expect, test } from '@jest/globals';
import ts from 'typescript';
import { ROOT, SNIPPETS, withAssertions } from './testing/snippets.js';

const RUNNER = fileURLToPath(new URL('testing/run-modules.js', import.meta.url));

// A process for each snippet would take longer to start than all of them take to run.
describe('in one process', () => {
  let run;

  beforeAll(() => {
    // Only a file inside the package can import it by name.
    const folder = mkdtempSync(join(ROOT, 'packages/urikit/dist/docs-'));
    try {
      const paths = SNIPPETS.map((snippet) => {
        const path = join(folder, `${snippet.name.replace(/\W+/g, '-')}.mjs`);
        const options = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ESNext };
        writeFileSync(path, ts.transpile(withAssertions(snippet), options));
        return path;
      });
      run = spawnSync(process.execPath, [RUNNER, ...paths], {
        cwd: ROOT,
        encoding: 'utf8',
        stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
        timeout: 60_000,
      });
    } finally {
      rmSync(folder, { recursive: true });
    }
  });

  test.each(SNIPPETS.map(({ name }, index) => [name, index]))('%s runs', (_, index) => {
    expect(JSON.parse(run.output[3].split('\n')[index] || '"not reached"')).toBe('ok');
  });

  test('no snippet warns, fails later or keeps the process alive', () => {
    expect({ status: run.status, stderr: run.stderr }).toEqual({ status: 0, stderr: '' });
  });
});

test('every snippet type-checks', () => {
  const files = new Map(
    SNIPPETS.map(({ name, code }) => [join(ROOT, `${name.replace(/\W+/g, '-')}.ts`), code]),
  );
  const options = {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    moduleDetection: ts.ModuleDetectionKind.Force,
    types: ['node'],
    skipLibCheck: true,
    noEmit: true,
  };
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => files.get(path) ?? ts.sys.readFile(path);
  expect(
    ts.formatDiagnostics(ts.getPreEmitDiagnostics(ts.createProgram([...files.keys()], options, host)), host),
  ).toBe('');
}, 120_000);
