// Links ticket numbers as well as URIs. Run: npx tsx examples/ticket-finder.ts
import { escapeHtml, Finder } from 'urikit';

class TicketFinder extends Finder {
  protected override schemelessUriRe(): RegExp {
    return /\bBUG-\d+/;
  }

  protected override schemelessToSchemed(text: string): string {
    return `https://bugs.example.com/${text}`;
  }
}

const finder = new TicketFinder(
  (uri, text) => `<a href="${escapeHtml(String(uri))}">${escapeHtml(text)}</a>`,
);

console.log(finder.find('BUG-42 breaks <b> (see https://example.com/b).', escapeHtml).text);
