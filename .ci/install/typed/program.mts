// A user's program, which is compiled and run against the installed package.
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Client } from 'urikit/client';
import { Finder, Iri, Uri, UriResolver, UriTemplate } from 'urikit';
import { HtmlExtractor, MarkdownExtractor } from 'urikit/documents';
import { MimeType, Response } from 'urikit/http';
import { DataUri } from 'urikit/schemes';
import { parseQuery, uriSchema } from 'urikit/zod';
import { z } from 'zod';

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

// @ts-expect-error The template has no such variable.
new UriTemplate('/users/{id}{?tags*,q:3}').expand({ id: 1, tags: ['a'], name: 'x' });
const iri: Iri = UriResolver.resolve(new Iri('/é/'), 'a');

// These must be schemas of the user's own copy of zod, for the compiler and at run time.
const schema = z.object({ next: uriSchema().optional(), ids: z.array(z.number()) });
const query: { next?: Uri; ids: number[] } = parseQuery('?next=/a&ids=1', schema);

const server = createServer((_, response) => response.end('"served"')).listen(0, '127.0.0.1');
await once(server, 'listening');
const client = new Client({ cookies: true, proxy: false });
const served = await client.get(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
await client.close();
server.close();

const results = [
  (await served.json()) === 'served' && served.getEffectiveUri().path === '/',
  uriSchema().constructor === z.ZodCodec,
  query.next?.path === '/a' && query.ids[0] === 1,
  [new HtmlExtractor(), new MarkdownExtractor()].every(
    (each) => each.uris('<a href="&eacute;">')[0] === '%C3%A9',
  ),
  (await new Response(200, {}, MimeType.fromExtension('png')).getBody().text()) === 'image/png',
  iri.path === '/é/a',
  new DataUri('data:,a').text() === 'a',

  uri instanceof Uri,
  String(uri) === 'https://bugs.example.com/BUG-7?tab=a%26b',
  Number(port) === 443,
];
console.log(results.every(Boolean) ? 'ok' : results);
