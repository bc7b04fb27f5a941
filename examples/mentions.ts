// Links mentions and hashtags to pages of the same site. Run: npx tsx examples/mentions.ts
import { anyOf, linkify, type LinkifyOptions, SchemelessFinder } from 'urikit';

/** A name may be in any script. Many write vowels as marks, and Persian puts a non-joiner inside a word. */
const MENTION_OR_TAG = /(?<![\p{L}\p{M}\p{N}_])[@#](?:[\p{L}\p{M}\p{N}_]|\p{Join_Control}(?=\p{L}))+/u;

class SocialFinder extends SchemelessFinder {
  protected override schemelessUriRe(): RegExp {
    return anyOf(super.schemelessUriRe(), MENTION_OR_TAG);
  }

  protected override schemelessToSchemed(text: string): string {
    if (text.startsWith('@')) return `/users/${text.slice(1)}`;
    if (text.startsWith('#')) return `/tags/${text.slice(1)}`;
    return super.schemelessToSchemed(text);
  }
}

const options: LinkifyOptions = {
  // People leave out spaces in chat: after a full stop, and in some scripts after a link.
  finder: new SocialFinder({ bareDomains: 'common', asciiPaths: true, defaultScheme: 'https' }),
  skipCode: true,
  className: (_uri, text) => (text.startsWith('@') ? 'mention' : undefined),
  target: (uri) => (uri.host === undefined ? undefined : '_blank'),
};

console.log(linkify('Thanks, @josé! More on #चाय, but not on `#define`.', options));
console.log(linkify('Ask jo@example.com or see example.com/#faq.', options));
