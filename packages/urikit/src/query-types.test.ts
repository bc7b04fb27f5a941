import { fileURLToPath } from 'node:url';
import { expect, test } from '@jest/globals';
import ts from 'typescript';

test('query data may be typed by an interface, and a wrong value does not compile', () => {
  const file = fileURLToPath(new URL('testing/query-types.mts', import.meta.url));
  const options = {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    types: ['node'],
    skipLibCheck: true,
    noEmit: true,
  };
  const host = ts.createCompilerHost(options);
  expect(ts.formatDiagnostics(ts.getPreEmitDiagnostics(ts.createProgram([file], options, host)), host)).toBe(
    '',
  );
}, 120_000);
