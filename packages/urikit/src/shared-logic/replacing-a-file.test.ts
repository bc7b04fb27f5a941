import {
  chmodSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { Client, CookieJar, MockHandler } from 'urikit/client';
import { Response, UploadedFile, Utils } from 'urikit/http';
import { scratchFolder } from '../../../client/src/testing/sites.js';

const STREAM_WRITERS = {
  moveTo: (path, body) => new UploadedFile(Utils.streamFor(body), null).moveTo(path),
  sink: (sink, body) =>
    new Client({ handler: new MockHandler([new Response(200, {}, body)]) }).get('http://h.test', { sink }),
};
const save = (path, value) => CookieJar.fromArray({ a: value }, 'h.test').save(path);

function oldFile(mode = 0o600) {
  const folder = scratchFolder();
  const path = join(folder, 'file');
  writeFileSync(path, 'old');
  chmodSync(path, mode);
  return { folder, path };
}

describe.each(Object.entries({ ...STREAM_WRITERS, save }))('%s', (_, write) => {
  test('keeps a private file private', async () => {
    const { folder, path } = oldFile();
    await write(path, 'new');
    expect([readFileSync(path, 'utf8'), statSync(path).mode & 0o777, readdirSync(folder)]).toEqual([
      expect.stringContaining('new'),
      0o600,
      ['file'],
    ]);
  });

  test.each(['file', 'missing'])('writes through a symbolic link to a %s target', async (target) => {
    const { folder } = oldFile();
    symlinkSync(target, join(folder, 'middle'));
    symlinkSync('middle', join(folder, 'link'));
    await write(join(folder, 'link'), 'new');
    expect(['link', 'middle'].map((name) => lstatSync(join(folder, name)).isSymbolicLink())).toEqual([
      true,
      true,
    ]);
    expect(readFileSync(join(folder, target), 'utf8')).toContain('new');
  });

  test('fails on a circle of links, and leaves it', async () => {
    const link = join(scratchFolder(), 'link');
    symlinkSync('link', link);
    await expect(write(link, 'new')).rejects.toThrow(/ELOOP/);
    expect(lstatSync(link).isSymbolicLink()).toBe(true);
  });
});

test.each(Object.entries(STREAM_WRITERS))(
  '%s leaves the old file, and no draft, if its source fails',
  async (_, write) => {
    const { folder, path } = oldFile();
    function* failing() {
      yield 'new';
      throw new Error('cut');
    }
    await expect(write(path, failing())).rejects.toThrow('cut');
    expect([readFileSync(path, 'utf8'), readdirSync(folder)]).toEqual(['old', ['file']]);
  },
);

test('an upload that is moved to a link to its own file is not lost', async () => {
  const { folder, path } = oldFile();
  symlinkSync('file', join(folder, 'link'));
  await new UploadedFile(path, 3).moveTo(join(folder, 'link'));
  expect(readFileSync(join(folder, 'link'), 'utf8')).toBe('old');
});
