// Shows a comment with its links in React, which does the escaping. Run: npx tsx examples/react-links.ts
import { createElement, type ReactNode } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { linkifyParts } from 'urikit';

function Comment({ text }: { text: string }): ReactNode {
  const children = linkifyParts(text, { rel: 'nofollow', defaultScheme: 'https', skipCode: true }).map(
    (part, key) =>
      part.type === 'link'
        ? createElement('a', { key, href: part.href, rel: part.rel }, part.text)
        : part.text,
  );
  return createElement('p', null, children);
}

console.log(
  renderToStaticMarkup(
    createElement(Comment, { text: '1 < 2 (see example.com/?a=1&b=2), not `example.org`.' }),
  ),
);
