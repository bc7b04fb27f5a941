import type { Stats } from 'node:fs';
import { access, constants, open, readlink, realpath, rename, writeFile } from 'node:fs/promises';
import { basename, dirname, resolve, sep } from 'node:path';
import { withDraft } from './drafts.js';
import {
  type Channel,
  channelAt,
  checkChannel,
  type Content,
  entryAt,
  isPlain,
  toPath,
  writeThrough,
} from './write-through.js';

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

interface FileTarget {
  readonly target: string;
  readonly old: Stats | undefined;
}

async function destinationOf(given: string | URL): Promise<Channel | FileTarget> {
  const path = toPath(given);
  let found: FileTarget = { target: path, old: await entryAt(path) };
  if (!isPlain(path, found.old)) {
    const channel = await channelAt(path);
    if (channel !== undefined) return channel;
    const target = await realTarget(path);
    found = { target, old: await entryAt(target) };
  }
  const { target, old } = found;
  if (old?.isDirectory() === true || target.endsWith('/') || target.endsWith(sep))
    throw Object.assign(new Error(`EISDIR: ${target} names a folder, not a file`), { code: 'EISDIR' });
  return found;
}

/** Throws if `replaceFile` could not write to `path`. It changes nothing. */
export async function checkReplaceable(path: string | URL): Promise<void> {
  const destination = await destinationOf(path);
  await ('kind' in destination
    ? checkChannel(destination)
    : access(dirname(destination.target), constants.W_OK));
}

/**
 * Writes beside `path` and then renames, so that the path has its old content or all of the new. A symbolic link
 * stays one. Without `mode`, a file that is there keeps its own. A descriptor, a pipe or a device is written to.
 */
export async function replaceFile(path: string | URL, content: Content, mode?: number): Promise<void> {
  const destination = await destinationOf(path);
  if ('kind' in destination) return writeThrough(destination, content);
  const { target, old } = destination;
  const folder = await realpath(dirname(target));
  const permissions = mode ?? old?.mode;
  await withDraft(folder, async (draft) => {
    const file = await open(draft, 'wx', permissions);
    try {
      if (permissions !== undefined) await file.chmod(permissions);
      await writeFile(file, content);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(draft, resolve(folder, basename(target)));
  });
}
