// Type-checks and runs every `ts` block of the README and the docs against the build. In a block,
// `expression; // => value` must be deeply equal, and `expression; // throws ErrorClass` must throw.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { beforeAll, describe, expect, test } from '@jest/globals';
import ts from 'typescript';

const ROOT = fileURLToPath(new URL('../../../', import.meta.url));
const RUNNER = fileURLToPath(new URL('testing/run-modules.js', import.meta.url));
const PAGES = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)];

const blocks = PAGES.flatMap((page) =>
  Array.from(readFileSync(join(ROOT, page), 'utf8').matchAll(/^```ts\n(.*?)^```/gms), ([, code], index) => ({
    name: `${page}, block ${index + 1}`,
    code,
  })),
);

function withAssertions(code) {
  const { statements } = ts.createSourceFile('block.ts', code, ts.ScriptTarget.Latest, true);
  const checked = statements.map((statement) => {
    const [, kind, want] =
      /^\s*\/\/ (=>|throws) (.*(?:\n\/\/ {2,}.*)*)/.exec(code.slice(statement.end)) ?? [];
    if (kind === undefined) return statement.getText();
    const expression = statement.expression.getText();
    return kind === 'throws'
      ? `assert.throws(() => ${expression}, { name: '${want}' });`
      : `assert.deepEqual(${expression}, ${want.replaceAll('\n//', '\n')});`;
  });
  // A claim anywhere but after a top-level statement would go unchecked.
  expect(checked.filter((line) => line.startsWith('assert.')).length).toBe(
    code.match(/\/\/ (=>|throws) /g)?.length ?? 0,
  );
  return `import assert from 'node:assert/strict';\n${checked.join('\n')}`;
}

// A process for each block would take longer to start than all the blocks take to run.
describe('in one process', () => {
  let run;

  beforeAll(() => {
    // Only a file inside the package can import it by name.
    const folder = mkdtempSync(join(ROOT, 'packages/urikit/dist/docs-'));
    try {
      const paths = blocks.map(({ name, code }) => {
        const path = join(folder, `${name.replace(/\W+/g, '-')}.mjs`);
        const options = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ESNext };
        writeFileSync(path, ts.transpile(withAssertions(code), options));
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

  test.each(blocks.map(({ name }, index) => [name, index]))('%s runs', (_, index) => {
    expect(JSON.parse(run.output[3].split('\n')[index] || '"not reached"')).toBe('ok');
  });

  test('no block warns, fails later or keeps the process alive', () => {
    expect({ status: run.status, stderr: run.stderr }).toEqual({ status: 0, stderr: '' });
  });
});

test('every block type-checks', () => {
  const files = new Map(
    blocks.map(({ name, code }) => [join(ROOT, `${name.replace(/\W+/g, '-')}.ts`), code]),
  );
  const options = {
    strict: true,
    module: ts.ModuleKind.NodeNext,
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
