// Programs that worked on an earlier release. Each imports the built package by its name.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { expect, test } from '@jest/globals';

const PROGRAMS = new URL('testing/released/', import.meta.url);

test.each(readdirSync(PROGRAMS))('%s', (name) => {
  const { status, stderr } = spawnSync(process.execPath, [name], { cwd: PROGRAMS, encoding: 'utf8' });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
});
