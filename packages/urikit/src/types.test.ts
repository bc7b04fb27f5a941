import { fileURLToPath } from 'node:url';
import { expect, test } from '@jest/globals';
import ts from 'typescript';

test('a wrong value for a query or a route does not compile, and an interface does', () => {
  const files = ['query', 'route'].map((name) =>
    fileURLToPath(new URL(`testing/${name}-types.mts`, import.meta.url)),
  );
  const options = {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    types: ['node'],
    skipLibCheck: true,
    noEmit: true,
  };
  const host = ts.createCompilerHost(options);
  expect(ts.formatDiagnostics(ts.getPreEmitDiagnostics(ts.createProgram(files, options, host)), host)).toBe(
    '',
  );
}, 120_000);
