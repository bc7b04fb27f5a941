// Starts the playground as its command does, and opens it in Chromium.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { after, test } from 'node:test';
import type { BrowserContextOptions, Page } from 'playwright-core';
import { launchChromium, PATIENCE } from './chromium.js';

const browser = await launchChromium();
const server = spawn(process.execPath, ['--import=tsx', join(import.meta.dirname, '../serve.ts')], {
  env: { ...process.env, PORT: undefined },
  stdio: ['ignore', 'pipe', 'inherit'],
});
after(async () => {
  server.kill();
  await browser.close();
});

async function printedAddress(): Promise<string> {
  for await (const line of createInterface(server.stdout)) {
    const address = /http:\S+/.exec(line);
    if (address) return address[0];
  }
  throw new Error('The server ended without printing its address');
}

export const address = await printedAddress();

/** A test on a new page. It also fails if the page logs an error, or loads anything but its own files. */
export function pageTest(
  name: string,
  steps: (page: Page) => Promise<void>,
  options?: BrowserContextOptions,
): void {
  void test(name, async (t) => {
    const context = await browser.newContext(options);
    t.after(() => context.close());
    context.setDefaultTimeout(PATIENCE);
    const errors: string[] = [];
    const requests: string[] = [];
    context.on('weberror', (event) => errors.push(event.error().message));
    context.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    context.on('request', (request) => requests.push(request.url()));

    const page = await context.newPage();
    await page.goto(address);
    assert.deepEqual(errors, []);
    await steps(page);

    assert.deepEqual(errors, []);
    assert.deepEqual([...new Set(requests.map((url) => url.replace(/#.*/, '')))].sort(), [
      address,
      `${address}main.js`,
      `${address}style.css`,
    ]);
  });
}

/** The page updates in the frame after an edit, and a later callback for that frame runs after the page's. */
export async function nextFrame(page: Page): Promise<void> {
  await page.evaluate(() => new Promise(requestAnimationFrame));
}

export async function paste(page: Page, text: string): Promise<void> {
  await page.bringToFront();
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.getByLabel('Your text').selectText();
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.keyboard.press('ControlOrMeta+V');
  await nextFrame(page);
}

export const links = (page: Page): Promise<string[]> => page.locator('mark').allTextContents();

/** The rows of one table of the selected link. */
export async function rows(page: Page, table: string): Promise<Record<string, string | undefined>> {
  const region = page.getByRole('region', { name: table, exact: true });
  const names = await region.locator('dt').allTextContents();
  const values = await region.locator('dd').allTextContents();
  return Object.fromEntries(names.map((name, index) => [name, values[index]]));
}

export const selected = async (page: Page): Promise<string | undefined> =>
  (await rows(page, 'Forms'))['as written'];
