import { access, constants, open, readlink, realpath, rename, stat, writeFile } from 'node:fs/promises';
import { dirname, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { withDraft } from './drafts.js';

type Content = string | AsyncIterable<Uint8Array>;

/** The file that a write to `path` reaches, through any symbolic links. It need not be there yet. */
export async function realTarget(path: string): Promise<string> {
  try {
    return await realpath(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
  }
  const link = await readlink(path).catch(() => undefined);
  return link === undefined ? path : realTarget(resolve(await realpath(dirname(path)), link));
}

function targetOf(path: string | URL): Promise<string> {
  return realTarget(typeof path === 'string' ? path : fileURLToPath(path));
}

/** Throws if `replaceFile` could not write to `path`. It changes nothing. */
export async function checkReplaceable(path: string | URL): Promise<void> {
  const target = await targetOf(path);
  const old = await stat(target).catch(() => undefined);
  if (old?.isDirectory() === true || target.endsWith('/') || target.endsWith(sep))
    throw Object.assign(new Error(`EISDIR: ${target} names a folder, not a file`), { code: 'EISDIR' });
  await access(old?.isFile() === false ? target : dirname(target), constants.W_OK);
}

/**
 * Writes beside `path` and then renames, so that the path has its old content or all of the new. A symbolic link
 * stays one. Without `mode`, a file that is there keeps its own.
 */
export async function replaceFile(path: string | URL, content: Content, mode?: number): Promise<void> {
  const target = await targetOf(path);
  const old = await stat(target).catch(() => undefined);
  // A device or a pipe must not be renamed over.
  if (old?.isFile() === false) return writeFile(target, content);
  const permissions = mode ?? old?.mode;
  await withDraft(await realpath(dirname(target)), async (draft) => {
    const file = await open(draft, 'wx', permissions);
    try {
      if (permissions !== undefined) await file.chmod(permissions);
      await writeFile(file, content);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(draft, target);
  });
}
