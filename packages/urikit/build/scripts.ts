// The package's JavaScript, in the forms that docs/guides/installing.md describes.
import { chmodSync, cpSync, existsSync, readdirSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { build, type OutputOptions, type Plugin } from 'rolldown';
import {
  entryFile,
  IDNA_BROWSER,
  IDNA_NODE,
  PACKAGES,
  sourceOf,
  type Target,
  workspaceModule,
} from './workspaces.js';
import { ZOD_CHECK, ZOD_CHECK_NAME, zodPeer } from './zod-peer.js';

const PARTS = [
  'uri/src/schemes',
  'uri/src/domain',
  'uri/src/zod',
  'uri',
  'find/src/documents',
  'find/src/markdown-it',
  'find',
  'http',
  'client',
];

const libraryLoaderOf = (workspace: string): string => join(PACKAGES, workspace, 'dist/libraries.cjs');
const workspaceOf = (file: string): string => relative(PACKAGES, file).split(sep)[0] ?? '';

/** Joins the workspaces, and leaves every third-party library as an import. */
function workspaces({ preserveModules, format }: OutputOptions): Plugin {
  return {
    name: 'workspaces',
    resolveId(specifier, importer) {
      if (importer === undefined) return null;
      // A bundler chooses by its platform.
      if (specifier === '#idna' && !preserveModules) return IDNA_NODE;
      if (specifier.endsWith('/libraries.cjs')) {
        if (format === 'cjs') return libraryLoaderOf(workspaceOf(importer));
        // Within an ES module, its `require` calls would be hidden from the user's own bundler.
        return { id: `#libraries/${workspaceOf(importer)}`, external: true, moduleSideEffects: false };
      }
      const module = workspaceModule(specifier);
      if (module !== undefined) return sourceOf(module);
      return specifier.startsWith('.') ? null : { id: specifier, external: true, moduleSideEffects: false };
    },
  };
}

async function bundle(target: Target, input: readonly string[], output: OutputOptions): Promise<void> {
  await build({
    input: [...input],
    platform: 'node',
    checks: { bundlerTimings: false },
    preserveEntrySignatures: 'allow-extension',
    plugins: [target.zodIsPeer && zodPeer(output), workspaces(output)],
    optimization: { inlineConst: false },
    treeshake: { moduleSideEffects: false },
    onLog(level, log, print) {
      print(level === 'warn' ? 'error' : level, log);
    },
    output: {
      sourcemap: target.hasSource,
      sourcemapExcludeSources: true,
      minifyInternalExports: false,
      comments: { jsdoc: false },
      ...output,
    },
  });
}

/** The file in which a source file ends up. The first of these folders that holds it names the file. */
function partOf(file: string): string | undefined {
  if (file === ZOD_CHECK) return ZOD_CHECK_NAME;
  return PARTS.find((folder) => file.startsWith(join(PACKAGES, folder, sep)))
    ?.split('/')
    .at(-1);
}

/** A few files for each entry, since Node spends more on loading a module than on running it. */
function bundleForNode(target: Target, format: 'esm' | 'cjs'): Promise<void> {
  const extension = format === 'esm' ? 'js' : 'cjs';
  return bundle(target, target.entries.map(entryFile), {
    format,
    strict: format === 'cjs',
    dir: join(target.dist, format),
    entryFileNames: `[name].${extension}`,
    chunkFileNames: `parts/[name].${extension}`,
    codeSplitting: { includeDependenciesRecursively: false, groups: [{ name: partOf, debugName: 'parts' }] },
  });
}

/**
 * The command shares no class with a user's program, so it has a copy of just what it needs. It is CommonJS, which
 * Node starts sooner.
 */
export async function writeCommand(target: Target): Promise<void> {
  await bundle(target, [entryFile('urifind')], {
    format: 'cjs',
    strict: true,
    dir: join(target.dist, 'command'),
    entryFileNames: '[name].cjs',
    chunkFileNames: '[name].cjs',
    dynamicImportInCjs: false,
  });
  await bundle(target, [join(PACKAGES, 'cli/dist/search/thread/entry.js')], {
    format: 'cjs',
    strict: true,
    file: join(target.dist, 'command/thread-program.cjs'),
    codeSplitting: false,
    sourcemap: false,
  });
  chmodSync(join(target.dist, 'command/urifind.cjs'), 0o755);
}

/** A file for each source file, so that a bundler can drop those that a program does not use. */
function compileForBundlers(target: Target): Promise<void> {
  return bundle(target, [...target.entries.map(entryFile), IDNA_NODE, IDNA_BROWSER], {
    dir: join(target.dist, 'modules'),
    preserveModules: true,
    entryFileNames: ({ facadeModuleId, name }) =>
      `${(facadeModuleId === null ? name : relative(PACKAGES, facadeModuleId)).replace(/[\\/]src(?=[\\/])|\.ts$/g, '').replaceAll(sep, '/')}.js`,
  });
}

/** Those of the workspaces that the package has code of. */
function copyLibraryLoaders({ dist }: Target): void {
  for (const workspace of readdirSync(PACKAGES)) {
    if (
      existsSync(join(PACKAGES, workspace, 'src/libraries.cts')) &&
      existsSync(join(dist, 'modules', workspace))
    )
      cpSync(libraryLoaderOf(workspace), join(dist, 'libraries', `${workspace}.cjs`));
  }
}

export async function writeScripts(target: Target): Promise<void> {
  await Promise.all([bundleForNode(target, 'esm'), bundleForNode(target, 'cjs'), compileForBundlers(target)]);
  copyLibraryLoaders(target);
}
