// Links mentions and hashtags to pages of the same site. Run: npx tsx examples/mentions.ts
import { anyOf, linkify, SchemelessFinder } from 'urikit';

class SocialFinder extends SchemelessFinder {
  protected override schemelessUriRe(): RegExp {
    return anyOf(super.schemelessUriRe(), /(?<!\w)[@#]\w+/u);
  }

  protected override schemelessToSchemed(text: string): string {
    if (text.startsWith('@')) return `/users/${text.slice(1)}`;
    if (text.startsWith('#')) return `/tags/${text.slice(1)}`;
    return super.schemelessToSchemed(text);
  }
}

const finder = new SocialFinder();

console.log(linkify('Thanks, @jo! More on #tea.', { finder }));
console.log(linkify('Ask jo@example.com or see example.com/#faq.', { finder }));
