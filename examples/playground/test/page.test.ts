import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { address, links, nextFrame, pageTest, paste, rows, selected } from './playground.js';

pageTest('marks links as they are typed', async (page) => {
  await page.getByRole('button', { name: 'Clear' }).click();
  assert.equal(await page.getByRole('status').textContent(), '0 links');
  assert.equal(await selected(page), undefined);
  for (const [keys, want] of [
    ['(see http://a.example/x', ['http://a.example/x']],
    ['y).', ['http://a.example/xy']],
    [' www.b.example', ['http://a.example/xy', 'www.b.example']],
  ] as const) {
    await page.keyboard.type(keys);
    await nextFrame(page);
    assert.deepEqual(await links(page), want);
  }
  assert.equal(await selected(page), 'www.b.example');
});

pageTest('switches finders', async (page) => {
  await paste(page, 'http://a.example example.com myapp://b BUG-7');
  for (const [name, want] of [
    ['Known schemes', ['http://a.example']],
    ['Any scheme', ['http://a.example', 'myapp://b']],
    ['Subclass', ['http://a.example', 'example.com', 'BUG-7']],
    ['Schemeless', ['http://a.example', 'example.com']],
  ] as const) {
    await page.getByRole('radio', { name }).check();
    assert.deepEqual(await links(page), want);
  }
});

pageTest('a click shows what the helpers make of a link', async (page) => {
  const link = 'https://www.a.example/b/caf%C3%A9.png?utm_id=1&key=2';
  await paste(page, link);
  await page.getByRole('button', { name: link }).click();
  assert.deepEqual(await rows(page, 'Helpers'), {
    display: 'a.example/b/café.png?utm_id=1&key=2',
    redact: 'https://www.a.example/b/caf%C3%A9.png?utm_id=1&key=***',
    canonicalize: 'https://www.a.example/b/caf%C3%A9.png?key=2',
    fileName: 'café.png',
    extension: 'png',
    parent: 'https://www.a.example/b/',
    resolveWithin: link,
  });
});

pageTest('a click shows the parts and the normal form, and goes nowhere', async (page) => {
  const link = 'HTTPS://jo@Bücher.example:8443/a/../%7eb?q=x%26y&flag#';
  await paste(page, `http://a.example and ${link}`);
  await page.getByRole('button', { name: link }).click();
  assert.deepEqual(await rows(page, 'Forms'), {
    'as written': link,
    'as parsed': 'https://jo@xn--bcher-kva.example:8443/a/../%7eb?q=x%26y&flag#',
    'normal form': 'https://jo@xn--bcher-kva.example:8443/~b?q=x%26y&flag#',
  });
  assert.deepEqual(await rows(page, 'Parts'), {
    scheme: 'https',
    userInfo: 'jo',
    host: 'xn--bcher-kva.example',
    'in Unicode': 'bücher.example',
    port: '8443',
    path: '/a/../%7eb',
    query: 'q=x%26y&flag',
    fragment: 'empty',
  });
  assert.deepEqual(await rows(page, 'Query, decoded'), { q: 'x&y', flag: 'none' });
  assert.equal(page.url().replace(/#.*/, ''), address);
});

pageTest('markup stays text', async (page) => {
  const text = '<b>bold</b> &amp;\n  http://a.example/?%3Cb%3E=%3Cb%3Ex <i>';
  await paste(page, text);
  assert.equal(await page.locator('#marked').textContent(), text);
  assert.deepEqual(await rows(page, 'Query, decoded'), { '<b>': '<b>x' });
});

pageTest('works by keyboard alone', async (page) => {
  const press = async (...keys: string[]): Promise<string | undefined> => {
    for (const key of keys) await page.keyboard.press(key);
    return selected(page);
  };
  await press('Tab', 'ArrowRight', 'ArrowRight', 'Tab', 'Enter');
  await page.keyboard.type('http://a http://b www.example.com http://c ');
  await nextFrame(page);
  assert.equal(await press('Tab', 'ArrowLeft'), 'http://b');
  assert.equal(await press('Home', 'ArrowLeft'), 'http://a');
  assert.equal(await press('ArrowRight'), 'http://b');
  assert.equal(await press('End', 'Enter'), 'http://c');
  await press('Shift+Tab');
  assert.equal(await page.locator(':focus').getAttribute('id'), 'text');
});

pageTest('shows a large paste a page at a time', async (page) => {
  const lines = Array.from(
    { length: 20_000 },
    (_, line) => `Line ${line} points to http://a.example/${line} too.`,
  );
  const text = lines.join('\n');
  await paste(page, text);
  assert.equal(await page.getByRole('status').textContent(), '20,000 links');
  const first = await links(page);
  assert.ok(first.length < 1_000);

  const firstText = await page.locator('#marked').innerText();
  await page.getByRole('button', { name: 'Next page' }).click();
  assert.equal(await selected(page), `http://a.example/${first.length}`);
  assert.ok(text.startsWith(firstText + (await page.locator('#marked').innerText())));

  await page.locator('mark').first().press('End');
  assert.equal(await page.locator(':focus').textContent(), 'http://a.example/19999');
});

pageTest('follows the typing at the end of a long text', async (page) => {
  await paste(page, 'http://a.example\n'.repeat(1_000));
  await page.keyboard.type('http://b.example ');
  await nextFrame(page);
  assert.equal(await selected(page), 'http://b.example');
  const view = await page.locator('#marked').boundingBox();
  const mark = await page.locator('mark').last().boundingBox();
  assert.ok(view && mark && mark.y >= view.y && mark.y < view.y + view.height);
});

pageTest('shows a link whose query is over the limit', async (page) => {
  await paste(page, `http://a.example/?${'a=1&'.repeat(10_001)}b`);
  assert.match((await rows(page, 'Parts')).query ?? '', /of 40005 characters$/);
  assert.match((await rows(page, 'Query, decoded'))['…'] ?? '', /pairs/);
});

pageTest(
  'fits a narrow screen, and brings the details into view',
  async (page) => {
    await paste(page, `http://a.example/${'x'.repeat(100)}`);
    await page.locator('mark').press('Enter');
    const overflowing = await page
      .locator('html, .card, #marked')
      .evaluateAll((all) =>
        all.filter((box) => box.scrollWidth > box.clientWidth).map((box) => box.id || box.tagName),
      );
    assert.deepEqual(overflowing, []);
    const box = await page.getByText('as written').boundingBox();
    assert.ok(box && box.y >= 0 && box.y < 568);
  },
  { viewport: { width: 320, height: 568 } },
);

pageTest('follows the colour scheme', async (page) => {
  const isLightOnDark = (): Promise<boolean> =>
    page.locator('body').evaluate((body) => {
      const { color, backgroundColor } = getComputedStyle(body);
      return Number(/\d+/.exec(color)?.[0]) > Number(/\d+/.exec(backgroundColor)?.[0]);
    });
  assert.equal(await isLightOnDark(), false);
  await page.emulateMedia({ colorScheme: 'dark' });
  assert.equal(await isLightOnDark(), true);
});

pageTest('shows the source of the subclass, and the HTML that it gives', async (page) => {
  const source = readFileSync(new URL('../page/ticket-finder.ts', import.meta.url), 'utf8');
  assert.equal(await page.locator('#finder-code').textContent(), source.trim());
  await paste(page, '@sam <b> BUG-7');
  const html = '<a href="/users/sam">@sam</a> &lt;b&gt; <a href="/bugs/7">BUG-7</a>';
  assert.equal(await page.locator('#html').textContent(), html);
});

pageTest('a link to the page has its text and its finder', async (page) => {
  const text = 'é 100% + a&b=c #d\nmyapp://e';
  await paste(page, text);
  await page.getByRole('radio', { name: 'Any scheme' }).check();
  const shared = page.url();
  await page.reload();
  assert.deepEqual(
    [await page.getByLabel('Your text').inputValue(), await links(page)],
    [text, ['myapp://e']],
  );
  await paste(page, 'other');
  await page.goto(shared);
  await page.locator('mark').waitFor();
  assert.equal(await page.getByLabel('Your text').inputValue(), text);
});

for (const viewport of [
  { width: 1366, height: 768 },
  { width: 375, height: 667 },
]) {
  pageTest(
    `the text and its links are on the first screen at ${viewport.width}×${viewport.height}`,
    async (page) => {
      const box = await page.locator('mark').last().boundingBox();
      assert.ok(box && box.y + box.height <= viewport.height);
    },
    { viewport },
  );
}
