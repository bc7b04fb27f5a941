import { spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { createWriteStream, readdirSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { expect, test } from '@jest/globals';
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
