// A rehype plugin that links the text of a page. Run: npx tsx examples/rehype-links.ts
import type { ElementContent, Parent, Root, RootContent } from 'hast';
import { rehype } from 'rehype';
import { type LinkifyOptions, type LinkifyPart, linkifyParts } from 'urikit';

const SKIPPED = new Set('a button code head math pre script select style svg textarea'.split(' '));

function toNode(part: LinkifyPart): ElementContent {
  const text = { type: 'text', value: part.text } as const;
  if (part.type === 'text') return text;
  const { href, className, target, rel } = part;
  const properties = { href, className: className?.split(' '), target, rel: rel?.split(' ') };
  return { type: 'element', tagName: 'a', properties, children: [text] };
}

function rehypeLinks(options: LinkifyOptions = {}): (tree: Root) => void {
  return function addLinks(parent: Parent): void {
    parent.children = parent.children.flatMap((node): RootContent[] => {
      if (node.type === 'element' && !SKIPPED.has(node.tagName)) addLinks(node);
      return node.type === 'text' ? linkifyParts(node.value, options).map(toNode) : [node];
    });
  };
}

const processor = rehype().data('settings', { fragment: true }).use(rehypeLinks, { rel: 'nofollow' });

console.log(String(await processor.process('<p>See <b>example.com/?a&amp;b</b> (or jo@example.com).</p>')));
console.log(String(await processor.process('<code>example.com</code> <a href="/a"><b>example.com</b></a>')));
