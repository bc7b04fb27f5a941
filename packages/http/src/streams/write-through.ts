// A channel is what a path may name besides a file: an open descriptor, a named pipe or a device. It cannot be replaced,
// and what was written to it cannot be taken back.
import { constants, open, type Stats, write } from 'node:fs';
import { access, lstat, readlink, realpath, stat, writeFile } from 'node:fs/promises';
import { Socket } from 'node:net';
import { basename, dirname, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { ignore } from './stream.js';

export type Content = string | AsyncIterable<Uint8Array>;

export type Channel =
  | { readonly kind: 'descriptor'; readonly fd: number }
  | { readonly kind: 'pipe' | 'other'; readonly path: string };

/** Where the system lists the descriptors of a process. Linux's `/dev/fd` is a link to the second. */
const DESCRIPTOR_FOLDER = /^(?:\/dev|(\/proc\/\d+)(?:\/task\/\d+)?)\/fd$/;
/** As many as Linux follows. */
const MAX_LINKS = 40;
const PAUSE_MS = 5;

/** Links are followed one by one, since the last leads on to the open file, or to `pipe:[7]`, which is no path. */
async function descriptorAt(path: string, links = 0): Promise<Channel | undefined> {
  const folder = await realpath(dirname(path));
  const listing = DESCRIPTOR_FOLDER.exec(folder);
  if (listing !== null && /^\d+$/.test(basename(path))) {
    const isOwn = listing[1] === undefined || listing[1] === (await realpath('/proc/self'));
    return isOwn ? { kind: 'descriptor', fd: Number(basename(path)) } : { kind: 'other', path };
  }
  return links < MAX_LINKS ? descriptorAt(resolve(folder, await readlink(path)), links + 1) : undefined;
}

export const toPath = (given: string | URL): string =>
  typeof given === 'string' ? given : fileURLToPath(given);

/** What `path` itself is, with no link followed. */
export async function entryAt(path: string): Promise<Stats | undefined> {
  try {
    return await lstat(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
    return undefined;
  }
}

/** The usual case, which needs no further look: a file or a free name. A number may be a descriptor all the same. */
export function isPlain(path: string, entry: Stats | undefined): boolean {
  return (entry?.isFile() ?? true) && !/^\d+$/.test(basename(path));
}

/** The channel that `given` names, or `undefined` for a file, a folder or nothing. */
export async function channelAt(given: string | URL): Promise<Channel | undefined> {
  const path = toPath(given);
  if (isPlain(path, await entryAt(path).catch(() => undefined))) return undefined;
  const [descriptor, found] = await Promise.all([descriptorAt(path).catch(ignore), stat(path).catch(ignore)]);
  if (descriptor) return descriptor;
  if (!found || found.isFile() || found.isDirectory()) return undefined;
  return { kind: found.isFIFO() ? 'pipe' : 'other', path };
}

/** Tries again for as long as `attempt` fails with `code`, which the system gives in place of waiting. */
async function patiently<Result>(
  code: string,
  attempt: () => Promise<Result>,
  signal: AbortSignal | undefined,
): Promise<Result> {
  for (;;) {
    signal?.throwIfAborted();
    try {
      return await attempt();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== code) throw error;
    }
    await setTimeout(PAUSE_MS);
  }
}

function writeStandard(stream: NodeJS.WriteStream, bytes: Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => {
    stream.write(bytes, (error) => {
      if (error) {
        // The same error follows as an event, which would end the process.
        stream.once('error', ignore);
        reject(error);
      } else resolve();
    });
  });
}

async function writeDescriptor(fd: number, bytes: Uint8Array, signal?: AbortSignal): Promise<void> {
  // Through Node's own streams, so that the bytes come after what the program has printed.
  if (fd === 1 || fd === 2) return writeStandard(fd === 1 ? process.stdout : process.stderr, bytes);
  for (let done = 0; done < bytes.length;)
    done += (await patiently('EAGAIN', () => promisify(write)(fd, bytes.subarray(done)), signal))
      .bytesWritten;
}

/** Throws if nothing can be written to `channel`. A pipe is not opened, since its reader would take that for the end. */
export async function checkChannel(channel: Channel): Promise<void> {
  if (channel.kind === 'descriptor') await promisify(write)(channel.fd, '');
  else await access(channel.path, constants.W_OK);
}

/** Writes after what `channel` has had so far. A descriptor stays open. */
export async function writeThrough(channel: Channel, content: Content, signal?: AbortSignal): Promise<void> {
  const chunks = typeof content === 'string' ? [Buffer.from(content)] : content;
  if (channel.kind === 'descriptor') {
    for await (const chunk of chunks) await writeDescriptor(channel.fd, chunk, signal);
  } else if (channel.kind === 'pipe') {
    // A plain `open` would hold one of Node's few threads until a reader comes, and nothing could end that.
    const flags = constants.O_WRONLY | constants.O_NONBLOCK;
    const fd = await patiently('ENXIO', () => promisify(open)(channel.path, flags), signal);
    await pipeline(chunks, new Socket({ fd, readable: false }), { signal });
  } else
    await writeFile(channel.path, chunks, { flag: (await stat(channel.path)).isFile() ? 'a' : 'w', signal });
}
