import { spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import {
  closeSync,
  createWriteStream,
  openSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { describe, expect, jest, test } from '@jest/globals';
import { Client, CookieJar } from '../index.js';
import { failureOf, scratchFolder, site, until } from '../testing/sites.js';

test.each([
  ['a missing folder', (folder) => join(folder, 'no/file')],
  ['a folder', (folder) => folder],
  ['a name that ends in a slash', (folder) => `${folder}/new/`],
  ['a path through a file', (folder) => (writeFileSync(join(folder, 'a'), ''), join(folder, 'a/b'))],
  ['a file stream that cannot open', (folder) => createWriteStream(join(folder, 'no/file'))],
  ['a stream that has ended', () => new PassThrough().end()],
])('nothing is sent if the sink is %s', async (_, sinkIn) => {
  const [{ origin, seen }, body] = [await site(), new PassThrough().end('a')];
  const { code } = await failureOf(new Client().post(origin, { body, sink: sinkIn(scratchFolder()) }));
  expect([code, seen, body.destroyed]).toEqual(['sink-failed', [], true]);
});

test.each([
  ['download', async (path) => new Client().get((await site()).origin, { sink: path })],
  ['cookie save', (path) => new CookieJar().save(path)],
])('a %s removes the drafts that are abandoned, and no others', async (_, write) => {
  const folder = scratchFolder();
  let finish;
  const slow = await site((response) => response.write('a', () => (finish = () => response.end())));
  const running = new Client().get(slow.origin, { sink: join(folder, 'slow') });
  await until(() => readdirSync(folder).length > 0 && finish);
  const [own] = readdirSync(folder);
  const ownedBy = (pid) => own.replace(`-${process.pid}-`, `-${pid}-`);
  const ended = spawnSync(process.execPath, ['--version']).pid;
  const kept = [ownedBy(process.ppid), `.urikit-${'0'.repeat(12)}-${ended}-${randomUUID()}`, '.urikit-notes'];
  const old = `.urikit-${randomUUID()}`;
  for (const name of [...kept, ownedBy(ended), old]) if (name !== own) writeFileSync(join(folder, name), 'a');
  for (const name of [old, '.urikit-notes']) utimesSync(join(folder, name), 1, 1);
  await write(join(folder, 'file'));
  finish();
  await running;
  expect(readdirSync(folder).sort()).toEqual([...kept, 'file', 'slow'].sort());
});

(process.platform === 'linux' ? describe : describe.skip)('a sink that is no plain file', () => {
  const answering = async (body) => (await site((response) => response.end(body))).origin;
  function namedPipe() {
    const path = join(scratchFolder(), 'pipe');
    spawnSync('mkfifo', [path]);
    return path;
  }

  test.each([
    ['/dev/fd', 'a'],
    ['/proc/self/fd', 'w'],
    ['/proc/thread-self/fd', 'w'],
  ])('a descriptor in %s that was opened with %s is written in its place', async (listing, flags) => {
    const [log, link] = [join(scratchFolder(), 'log'), join(scratchFolder(), 'link')];
    const fd = openSync(log, flags);
    symlinkSync(`${listing}/${fd}`, link);
    writeSync(fd, '<');
    for (const sink of [`${listing}/${fd}`, link]) await new Client().get(await answering('body'), { sink });
    writeSync(fd, '>');
    closeSync(fd);
    expect(readFileSync(log, 'utf8')).toBe('<bodybody>');
  });

  test.each(['stdout', 'stderr'])("/dev/%s goes through Node's stream", async (name) => {
    let text = '';
    const write = jest.spyOn(process[name], 'write').mockImplementation((bytes, done) => {
      text += Buffer.from(bytes);
      done();
    });
    await new Client()
      .get(await answering('body'), { sink: `/dev/${name}` })
      .finally(() => write.mockRestore());
    expect(text).toBe('body');
  });

  test('nothing is sent if the descriptor is closed or only for reading', async () => {
    const [{ origin, seen }, fd] = [await site(), openSync('/dev/null', 'r')];
    for (const sink of [`/dev/fd/${fd}`, '/dev/fd/999999'])
      expect((await failureOf(new Client().get(origin, { sink }))).code).toBe('sink-failed');
    closeSync(fd);
    expect(seen).toEqual([]);
  });

  test('a named pipe and a device get the body, and the response has none', async () => {
    const [pipe, origin] = [namedPipe(), await answering('a'.repeat(500_000))];
    const reading = readFile(pipe);
    for (const sink of [pipe, '/dev/null'])
      expect(await (await new Client().get(origin, { sink })).text()).toBe('');
    expect((await reading).length).toBe(500_000);
  });

  test('the wait for the reader of a pipe ends with the timeout', async () => {
    const request = new Client().get(await answering('a'), { sink: namedPipe(), timeout: 200 });
    expect((await failureOf(request)).code).toBe('timeout');
  });

  test('a body that broke off is not written again by a retry', async () => {
    const { origin, seen } = await site((response) => response.write('a', () => response.socket.end()));
    const fd = openSync(join(scratchFolder(), 'log'), 'a');
    const { code } = await failureOf(
      new Client().get(origin, { sink: `/dev/fd/${fd}`, retry: { delay: 0 } }),
    );
    closeSync(fd);
    expect([code, seen.length]).toEqual(['truncated', 1]);
    await failureOf(new Client().get(origin, { sink: '/dev/null', retry: { delay: 0 } }));
    expect(seen).toHaveLength(4);
  });
});
