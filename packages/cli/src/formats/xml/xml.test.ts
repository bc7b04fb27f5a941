import { expect, test } from '@jest/globals';
import iconv from 'iconv-lite';
import { urifind } from '../../testing/run.js';

const A = 'https://example.com/a';
const read = (input) => urifind(['-ln', '--format', 'xml'], { input });

/** Each link starts at a `▸`. */
const DOCUMENTS = [
  [`<loc>\r\n ▸${A}?b&amp;c&#38;d&#x26;copy=1 </loc>`, [`${A}?b&c&d&copy=1`]],
  [`<link><![CDATA[▸${A}?b&amp;]]>c&amp;d</link>`, [`${A}?b&amp;c&d`]],
  [`<o text="a > b, ▸${A}." xmlUrl='▸${A}?b&amp;c.'/>`, [A, `${A}?b&c.`]],
  [`<ссылка xmlns:x="${A}/ns" xsi:schemaLocation="${A}/ns ${A}/s.xsd">▸${A}</ссылка><b>c</b>`, [A]],
  [
    `<!DOCTYPE a PUBLIC "b" "${A}.dtd" [<!ENTITY e "${A}/e"><!ENTITY f SYSTEM "${A}/f">]><a>▸&e;/1</a>`,
    [`${A}/e/1`],
  ],
  [`<?xml-stylesheet href="▸${A}.xsl"?><!-- <b> ▸${A}--><a/>`, [`${A}.xsl`, A]],
  [
    `<description>&lt;a href=&quot;▸${A}?b&amp;amp;c&quot;&gt;${A}?…&lt;/a&gt;&lt;img src="x.png"&gt;</description>`,
    [`${A}?b&c`],
  ],
  [
    `<content:encoded><![CDATA[<p>\n▸${A}?b&amp;c</p>\n<img src="▸${A}.png">]]></content:encoded>`,
    [`${A}?b&c`, `${A}.png`],
  ],
  [`<summary type="html">See ▸${A}?b&amp;amp;c&amp;copy=1</summary>`, [`${A}?b&c&copy=1`]],
  [`<title>See &lt;▸${A}?b&amp;amp;c&gt;&nbsp;now</title>`, [`${A}?b&amp;c`]],
];

function placed(marked, links) {
  const before = marked.split('▸');
  return links.map((link, index) => {
    const lines = before
      .slice(0, index + 1)
      .join('')
      .split('\n');
    return `${lines.length}:${lines.at(-1).length + 1}: ${link}`;
  });
}

test.each(DOCUMENTS)('%s', async (marked, links) => {
  expect(await read(marked.replaceAll('▸', ''))).toMatchObject({
    lines: placed(marked, links),
    stderr: '',
    status: 0,
  });
});

test('the links do not depend on where the input is cut', async () => {
  const { linksInXml } = await import('./xml.js');
  const [{ Finder }, { HtmlExtractor }] = [
    await import('@urikit/find'),
    await import('@urikit/find/documents'),
  ];
  const context = {
    finder: new Finder(),
    html: (source) => new HtmlExtractor().links(source),
    onFault: (fault) => found.push(fault),
    onRelative() {},
  };
  let found;
  for (const [marked, links] of DOCUMENTS) {
    const source = marked.replaceAll('▸', '');
    for (let cut = 0; cut <= source.length; cut++) {
      found = [];
      const chunks = (async function* () {
        yield* [source.slice(0, cut), source.slice(cut)];
      })();
      for await (const { uri, line, column } of linksInXml(chunks, context))
        found.push(`${line}:${column}: ${uri}`);
      expect(found).toEqual(placed(marked, links));
    }
  }
});

test.each([`<a b="c><d>${A}</d>`, `<a href=${A} >`, `<a><![CDATA[ ${A}`, `<a><${A}></a>`, `<a b="${A}`])(
  'broken markup is named, and loses no link: %s',
  async (input) => {
    expect(await read(input)).toMatchObject({
      lines: [expect.stringMatching(`: ${A}$`)],
      stderr: expect.stringContaining('not valid XML'),
      status: 2,
    });
  },
);

test('a declared encoding counts', async () => {
  const input = iconv.encode(`<?xml version="1.0" encoding="koi8-r"?>\n<a>${A}я</a>`, 'koi8-r');
  expect((await read(input)).lines).toEqual([`2:4: ${A}%D1%8F`]);
});

test('entities that nest stay small', async () => {
  const levels = Array.from({ length: 30 }, (_, at) => `<!ENTITY e${at + 1} "${`&e${at};`.repeat(10)}">`);
  const input = `<!DOCTYPE a [<!ENTITY e0 "ha">${levels.join('')}]><a>&e30;\n${A}</a>`;
  expect(await read(input)).toMatchObject({ lines: [`2:1: ${A}`], status: 0 });
});
