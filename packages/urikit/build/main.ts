// Compiles the workspaces into the two packages that users install: `dist/` and `packages/core/dist/`.
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { writeBrowserModule } from './browser.js';
import { writeDeclarations } from './declarations.js';
import { writeCommand, writeScripts } from './scripts.js';
import { CORE, FULL } from './workspaces.js';

const targets = [FULL, CORE];
for (const target of targets) {
  rmSync(target.dist, { recursive: true, force: true });
  writeDeclarations(target);
}
cpSync(join(FULL.folder, 'LICENSE'), join(CORE.folder, 'LICENSE'));
await Promise.all([...targets.map(writeScripts), writeCommand(FULL), writeBrowserModule(targets)]);
