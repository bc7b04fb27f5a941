// Links mentions and hashtags to pages of the same site. Run: npx tsx examples/mentions.ts
import { linkify, type LinkifyOptions, SchemelessFinder, uri } from 'urikit';

/** A name may be in any script. Many write vowels as marks, and Persian puts a non-joiner inside a word. */
const NAME = String.raw`(?:[\p{L}\p{M}\p{N}_]|\p{Join_Control}(?=\p{L}))+`;
const after = (sign: string): RegExp => new RegExp(String.raw`(?<![\p{L}\p{M}\p{N}_])${sign}${NAME}`, 'u');

const options: LinkifyOptions = {
  finder: new SchemelessFinder({
    kinds: {
      mention: { pattern: after('@'), toUri: ({ text }) => uri`/users/${text.slice(1)}` },
      tag: { pattern: after('#'), toUri: ({ text }) => uri`/tags/${text.slice(1)}` },
    },
    // People leave out spaces in chat: after a full stop, and in some scripts after a link.
    bareDomains: 'common',
    asciiPaths: true,
    defaultScheme: 'https',
  }),
  skipCode: true,
  className: (_link, _text, kind) => (kind === 'mention' ? kind : undefined),
  target: (link) => (link.host === undefined ? undefined : '_blank'),
};

console.log(linkify('Thanks, @josé! More on #चाय, but not on `#define`.', options));
console.log(linkify('Ask jo@example.com or see example.com/#faq.', options));
