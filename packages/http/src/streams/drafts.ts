// A draft is the hidden file that is written before it takes its real name. Its name tells which process owns it, so
// that the next write to the folder can remove the draft of one that was killed.
import { createHash, randomUUID } from 'node:crypto';
import { readlinkSync, unlinkSync } from 'node:fs';
import { lstat, readdir, unlink } from 'node:fs/promises';
import { hostname } from 'node:os';
import { resolve } from 'node:path';
import { ignore } from './stream.js';

const DRAFT_NAME = /^\.urikit-(?:([\da-f]{12})-(\d+)-)?[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/;
/** A draft that nobody has written to for a day is abandoned, whoever owns it. */
const MAX_IDLE_MS = 24 * 60 * 60 * 1000;
/** A larger folder is not listed for every write, or filling it would take quadratic time. */
const NAMES_PER_WRITE = 1000;

const ownDrafts = new Set<string>();
const writesUntilSweep = new Map<string, number>();

/** Names the place where a process id has its meaning: the machine, and on Linux the container. */
function machineTag(): string {
  const hash = createHash('sha256').update(hostname());
  try {
    hash.update(readlinkSync('/proc/self/ns/pid'));
  } catch {
    // Only Linux has it.
  }
  return hash.digest('hex').slice(0, 12);
}

function hasEnded(pid: number): boolean {
  try {
    // Signal 0 only asks.
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}

async function sweep(folder: string, machine: string): Promise<void> {
  const writesLeft = writesUntilSweep.get(folder) ?? 0;
  if (writesLeft > 0) {
    writesUntilSweep.set(folder, writesLeft - 1);
    return;
  }
  writesUntilSweep.delete(folder);
  const names = await readdir(folder);
  if (names.length > NAMES_PER_WRITE)
    writesUntilSweep.set(folder, Math.floor(names.length / NAMES_PER_WRITE));
  for (const name of names) {
    const match = DRAFT_NAME.exec(name);
    const path = match && resolve(folder, name);
    if (path === null || ownDrafts.has(path)) continue;
    const isOrphan = match?.[1] === machine && hasEnded(Number(match[2]));
    const written = (await lstat(path).catch(ignore))?.mtimeMs ?? Date.now();
    if (isOrphan || Date.now() - written > MAX_IDLE_MS) await unlink(path).catch(ignore);
  }
}

function removeOwnDrafts(): void {
  for (const path of ownDrafts) {
    try {
      unlinkSync(path);
    } catch {
      // It was not made yet, or has its real name already.
    }
  }
}

/** Calls `write` with the path for a new draft in `folder`. The draft is removed if that fails or the process exits. */
export async function withDraft(folder: string, write: (path: string) => Promise<void>): Promise<void> {
  const machine = machineTag();
  // A folder may take files and yet not be listed.
  await sweep(folder, machine).catch(ignore);
  const path = resolve(folder, `.urikit-${machine}-${process.pid}-${randomUUID()}`);
  if (ownDrafts.size === 0) process.on('exit', removeOwnDrafts);
  ownDrafts.add(path);
  try {
    await write(path);
  } catch (error) {
    await unlink(path).catch(ignore);
    throw error;
  } finally {
    ownDrafts.delete(path);
    if (ownDrafts.size === 0) process.off('exit', removeOwnDrafts);
  }
}
