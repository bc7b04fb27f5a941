// `urls.map(UriFormatter.redact)` compiles. (needs the packages typescript and @types/node)
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const SOURCE = String.raw`
import { UriFormatter } from 'urikit';
export const safe: string[] = ['https://jo:pw@example.com/'].map(UriFormatter.redact);
`;
const folder = mkdtempSync(fileURLToPath(new URL('types-', import.meta.url)));
try {
  const file = join(folder, 'program.mts');
  writeFileSync(file, SOURCE);
  const { options } = ts.convertCompilerOptionsFromJson(
    { strict: true, noEmit: true, skipLibCheck: true, target: 'es2022', module: 'nodenext', types: ['node'] },
    folder,
  );
  const faults = ts.getPreEmitDiagnostics(ts.createProgram([file], options));
  assert.deepEqual(
    faults.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' ')),
    [],
  );
} finally {
  rmSync(folder, { recursive: true });
}
