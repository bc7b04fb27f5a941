// Asks the editors' language server where `withQueryValue` in program.mts is defined, and prints the file and line.
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { createInterface } from 'node:readline';

const file = resolve('program.mts');
const lines = readFileSync(file, 'utf8').split('\n');
const index = lines.findIndex((line) => line.includes('withQueryValue'));
const place = { file, line: index + 1, offset: lines[index].indexOf('withQueryValue') + 1 };

const server = spawn(process.execPath, [
  'node_modules/typescript/lib/tsserver.js',
  '--disableAutomaticTypingAcquisition',
]);
for (const command of ['open', 'definition'])
  server.stdin.write(`${JSON.stringify({ type: 'request', command, arguments: place })}\n`);
for await (const message of createInterface(server.stdout)) {
  if (!message.includes('"command":"definition"')) continue;
  const [found] = JSON.parse(message).body;
  const text = readFileSync(found.file, 'utf8').split('\n')[found.start.line - 1];
  console.log(`${relative('.', found.file)}: ${text.trim()}`);
  server.kill();
}
