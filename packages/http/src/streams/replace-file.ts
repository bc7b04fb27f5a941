import { randomUUID } from 'node:crypto';
import { open, readlink, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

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

/**
 * Writes beside `path` and then renames, so that the path has its old content or all of the new. A symbolic link
 * stays one. Without `mode`, a file that is there keeps its own.
 */
export async function replaceFile(path: string | URL, content: Content, mode?: number): Promise<void> {
  const target = await realTarget(typeof path === 'string' ? path : fileURLToPath(path));
  const old = await stat(target).catch(() => undefined);
  // A device or a pipe must not be renamed over.
  if (old?.isFile() === false) return writeFile(target, content);
  const draft = join(dirname(target), `.urikit-${randomUUID()}`);
  const permissions = mode ?? old?.mode;
  const file = await open(draft, 'wx', permissions);
  try {
    try {
      if (permissions !== undefined) await file.chmod(permissions);
      await writeFile(file, content);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true });
    throw error;
  }
}
