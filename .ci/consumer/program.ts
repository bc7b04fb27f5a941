// A user's program, which check-install compiles and runs against the installed package.
import { Finder, Uri, UriResolver } from 'urikit';

class TicketFinder extends Finder {
  protected override schemelessUriRe(): RegExp {
    return /\bBUG-\d+/;
  }

  protected override schemelessToSchemed(text: string): string {
    return UriResolver.resolve('https://bugs.example.com/', text).toString();
  }
}

const [match] = new TicketFinder().findAll('See BUG-7.');
const uri: Uri = match.uri.withQueryValue('tab', 'a&b');

// @ts-expect-error If the types were lost on the way, this would compile.
const port: string = uri.getEffectivePort();

const results = [
  uri instanceof Uri,
  String(uri) === 'https://bugs.example.com/BUG-7?tab=a%26b',
  Number(port) === 443,
];
console.log(results.every(Boolean) ? 'ok' : results);
