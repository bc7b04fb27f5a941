import { type Extractor, HtmlExtractor, MarkdownExtractor, PodExtractor } from 'urikit/documents';
import { growth, type Job, repeated, type Shape } from '../job.js';

/** `open` many times, and then `close` as often. */
function nested(open: string, close: string): Shape {
  return (size) => {
    const count = Math.ceil(size / (open.length + close.length));
    return [open.repeat(count), 'a', close.repeat(count)].join('');
  };
}

/** `unit(1)`, `unit(2)` and so on. */
function growing(unit: (count: number) => string): Shape {
  return (size) => {
    const units: string[] = [];
    for (let length = 0; length < size; length += units.at(-1)?.length ?? 0)
      units.push(unit(units.length + 1));
    return units.join('');
  };
}

const MARKDOWN: Readonly<Record<string, Shape>> = {
  'links in one paragraph': repeated('[a](https://example.com/b) '),
  'links in one quote': repeated('> [a](b.md)\n'),
  'bare links': repeated('https://example.com/a_b '),
  autolinks: repeated('<https://example.com/> '),
  references: repeated('[a][b] [c] ', '[b]: c\n\n'),
  definitions: growing((count) => `[${count}]: /a\n`),
  footnotes: repeated('[^a]: [b](c)\n'),
  'a definition with an open title': repeated('b\n', '[a]: b "'),
  'open brackets': repeated('[a\n'),
  'closing brackets': repeated('*a] '),
  'nested brackets': (size) => `[b]: c\n\n${nested('[', ']')(size)}`,
  'nested images': nested('![', '](a)'),
  'open destinations': repeated('[a]('),
  'open titles': repeated('[a](b ('),
  'emphasis that never pairs': repeated('*a b_ '),
  'nested emphasis': nested('*a _a ', ' a_ a*'),
  'one run of stars': nested('*', '*'),
  'open tags': repeated('<a b="', 'a '),
  'open autolinks': repeated('<ab:'),
  'open comments': repeated('<!-- <? <!A ', 'a '),
  'longer and longer backticks': growing((count) => `a${'`'.repeat(count)}`),
  'open braces': repeated('{{a <b c={'),
  'one table': repeated('|[a](b)|c|\n', '|a|b|\n|-|-|\n'),
  'one wide table': (size) => `${repeated('|a')(size / 2)}\n${repeated('|-')(size / 2)}`,
  'one list': repeated('- [a](b)\n'),
  'nested quotes': repeated('>'),
  'nested lists on one line': (size) => `${repeated('- ')(size)}a`,
  'deeper and deeper lists': growing((count) => `${'  '.repeat(count)}- a\n`),
  'one word': repeated('a'),
  spaces: (size) => `a|b\n-${repeated(' ')(size)}b`,
};

const HTML: Readonly<Record<string, Shape>> = {
  links: repeated('<a href="/a?b&amp;c">d</a> https://example.com/ '),
  'nested blocks': repeated('<div><h1>'),
  'one tag with many attributes': (size) => `<meta ${growing((count) => `a${count}=b `)(size)}>`,
  'one srcset': (size) => `<img srcset="${repeated('a.png 1x, {{ ')(size)}">`,
  'one style sheet': repeated('a{background:url(b.png)}', '<style>'),
  'open CSS functions': repeated('image-set(url( "', '<style>'),
  'spaces in url()': (size) => `<style>url(${repeated(' ')(size)}"`,
  templates: repeated('https://example.com/{{ <% '),
  entities: repeated('&amp;&x'),
};

const POD: Readonly<Record<string, Shape>> = {
  'links in one paragraph': repeated('L<a|https://example.com/> ', '=pod\n\n'),
  paragraphs: repeated('See https://example.com/.\n\n', '=pod\n\n'),
  'nested codes': (size) => `=pod\n\n${nested('L<', '>')(size)}`,
  'open codes': repeated('C<< a ', '=pod\n\n'),
  'closing brackets': repeated('>', '=pod\n\nC<< '),
  spaces: repeated(' ', '=pod\n\na'),
};

function growthOf(format: string, extractor: Extractor, shapes: Readonly<Record<string, Shape>>): Job {
  return growth(`growth: ${format} documents`, (document) => extractor.extract(document).length, shapes);
}

export const documentJobs: Job[] = [
  growthOf('Markdown', new MarkdownExtractor(), MARKDOWN),
  growthOf('MDX', new MarkdownExtractor({ mdx: true }), MARKDOWN),
  growthOf('HTML', new HtmlExtractor(), HTML),
  growthOf('POD', new PodExtractor(), POD),
];
