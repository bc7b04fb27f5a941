// Imports each file that is named, in turn, and writes a line of JSON for each to descriptor 3: 'ok' or its error.
import { writeSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';

for (const path of process.argv.slice(2)) {
  const outcome = await import(pathToFileURL(path)).then(() => 'ok', inspect);
  writeSync(3, `${JSON.stringify(outcome)}\n`);
}
