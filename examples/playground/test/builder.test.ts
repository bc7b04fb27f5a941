import assert from 'node:assert/strict';
import { runInNewContext } from 'node:vm';
import type { Page } from 'playwright-core';
import { Uri } from 'urikit';
import { address, pageTest, paste } from './playground.js';

const fill = (page: Page, name: string, text: string): Promise<void> =>
  page.getByRole('textbox', { name, exact: true }).last().fill(text);

/** What the page shows, which must also be what its code gives. */
async function built(page: Page): Promise<string> {
  const shown = (await page.locator('#built').textContent()) ?? '';
  const code = (await page.locator('#built-code').textContent()) ?? '';
  const program = `try { String(${code.slice(0, -1)}) } catch (error) { error.code + ': ' + error.message }`;
  assert.equal(runInNewContext(program, { Uri }), shown);
  return shown;
}

pageTest('builds a URI of plain text', async (page) => {
  assert.equal(
    await built(page),
    'https://api.example.com/v2/projects/tools%2Fcli?page=2&q=tea%20%26%20cake',
  );
  for (const [name, text] of Object.entries({
    Scheme: 'wss',
    Host: 'Bücher.example',
    Port: '8443',
    Segment: '<b>"a"\\?',
    Key: 'page',
    Value: '1+1#',
    Fragment: '%41 b',
  }))
    await fill(page, name, text);
  assert.equal(
    await built(page),
    'wss://xn--bcher-kva.example:8443/v2/projects/%3Cb%3E%22a%22%5C%3F?page=1%2B1%23#%2541%20b',
  );
  assert.equal(await page.locator('#builder b').count(), 0);
});

pageTest('shows an error, and marks the field that caused it', async (page) => {
  const marked = page.locator('[aria-invalid=true]');
  for (const [name, text, code] of [
    ['Segment', '..', 'invalid-segment'],
    ['Port', '0x50', 'invalid-port'],
    ['Host', 'a/b', 'invalid-host'],
    ['Start from', 'http://', 'missing-host'],
  ] as const) {
    await fill(page, name, text);
    assert.match(await built(page), new RegExp(`^${code}: `));
    assert.equal(await marked.inputValue(), text);
  }
  for (const name of ['Segment', 'Port', 'Host', 'Start from']) await fill(page, name, '');
  assert.equal(await built(page), '?q=tea%20%26%20cake');
  assert.equal(await marked.count(), 0);
});

pageTest('adds and removes rows by keyboard alone', async (page) => {
  const press = async (keys: string): Promise<void> => {
    for (const key of keys.split(' ')) await page.keyboard.press(key);
  };
  await page.getByRole('button', { name: 'Edit' }).focus();
  await press('Tab / Enter Tab Tab Tab Tab Tab Tab Enter Enter a Tab Tab Enter b');
  await press('Tab Tab Tab Tab Tab Tab Enter q Tab 2');
  assert.equal(await built(page), '/a/b?q=tea%20%26%20cake&q=2');
  assert.equal(page.url(), address);
});

pageTest('edits the selected link', async (page) => {
  await paste(page, 'see www.example.com/a?b=1&c=2');
  await page.getByRole('button', { name: 'Edit' }).click();
  assert.equal(await page.locator(':focus').getAttribute('id'), 'start');
  await fill(page, 'Key', 'b');
  await fill(page, 'Value', 'é');
  assert.match(await built(page), /^https?:\/\/www\.example\.com\/a\?b=%C3%A9&c=2$/);
});
