// Where zod is a peer, the user's may be too old. This adds a check to the entry `./zod`, which then says so.
import type { OutputOptions, Plugin } from 'rolldown';
import { entryFile, sourceOf } from './workspaces.js';

/** With no zod at all, loading fails before any code runs. That error names the importing file, so the name speaks. */
export const ZOD_CHECK_NAME = 'needs-zod-4.1-or-later';
export const ZOD_CHECK = sourceOf({ workspace: 'uri', path: `zod/${ZOD_CHECK_NAME}` });

const MESSAGE =
  'urikit-core/zod needs zod 4.1 or later, and this project has an older one. Run `npm install zod@4`. ' +
  'The other entries of urikit-core need no zod.';

const CHECK = `
import { UrikitError } from '@urikit/uri';
if (version === undefined || (version.major === 4 && version.minor < 1))
  throw new UrikitError('unsupported-zod', ${JSON.stringify(MESSAGE)});`;

/** A bundler must still see which of zod's exports are used. zod 3.25 has this entry too, and calls it 4.0. */
const CHECK_FOR_BUNDLERS = `import { version } from 'zod/v4/core';${CHECK}`;

/** Node refuses a missing entry or export before the check could run. Only this import links with every zod. */
const CHECK_FOR_NODE = `import * as zod from 'zod';
const { core } = zod;
const version = core?.version;${CHECK}
export const fromZod = (name) => zod[name];
export const fromCore = (name) => core[name];`;

/** Modules that take the place of zod's entries on Node, and get each export by way of the check. */
const STAND_INS = [
  { specifier: 'zod', getter: 'fromZod' },
  { specifier: 'zod/v4/core', getter: 'fromCore' },
].map((each) => ({ ...each, id: sourceOf({ workspace: 'uri', path: `zod/${each.getter}` }) }));

async function standIn({ specifier, getter }: (typeof STAND_INS)[number]): Promise<string> {
  const names = Object.keys((await import(specifier)) as object);
  return [
    `import { ${getter} } from ${JSON.stringify(ZOD_CHECK)};`,
    ...names.map(
      (name) => `const z_${name} = /* @__PURE__ */ ${getter}('${name}'); export { z_${name} as ${name} };`,
    ),
  ].join('\n');
}

export function zodPeer({ preserveModules: isForBundlers }: OutputOptions): Plugin {
  return {
    name: 'zod-peer',
    resolveId(specifier, importer) {
      if (specifier === ZOD_CHECK) return { id: ZOD_CHECK, moduleSideEffects: true };
      if (isForBundlers || importer === ZOD_CHECK || !/^zod(?:\/|$)/.test(specifier)) return null;
      return (
        STAND_INS.find((each) => each.specifier === specifier)?.id ??
        this.error(`${specifier} has no stand-in`)
      );
    },
    load(id) {
      if (id === ZOD_CHECK) return isForBundlers ? CHECK_FOR_BUNDLERS : CHECK_FOR_NODE;
      const entry = STAND_INS.find((each) => each.id === id);
      return entry && standIn(entry);
    },
    transform: (code, id) =>
      id === entryFile('zod') ? `import ${JSON.stringify(ZOD_CHECK)};\n${code}` : null,
  };
}
