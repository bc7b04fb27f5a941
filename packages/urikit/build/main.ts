// Compiles the workspaces into `dist/`, which is the package that users install.
import { rmSync } from 'node:fs';
import { writeDeclarations } from './declarations.js';
import { writeScripts } from './scripts.js';
import { DIST } from './workspaces.js';

rmSync(DIST, { recursive: true, force: true });
writeDeclarations();
await writeScripts();
