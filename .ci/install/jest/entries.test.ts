import { SchemelessFinder, Uri } from 'urikit';
import { Client, MockHandler } from 'urikit/client';
import { HtmlExtractor, MarkdownExtractor } from 'urikit/documents';
import { Request, Response } from 'urikit/http';

test('the entries share one Uri', () => {
  expect(new SchemelessFinder().findAll('bücher.de')[0].uri.host).toBe('xn--bcher-kva.de');
  expect(new Request('GET', '/a').getUri()).toBeInstanceOf(Uri);
  for (const extractor of [new HtmlExtractor(), new MarkdownExtractor()])
    expect(extractor.extract('<a href="&eacute;">')[0].uri).toEqual(new Uri('é'));
});

test('the client runs', async () => {
  const client = new Client({ cookies: true, handler: new MockHandler([new Response(200, {}, 'é')]) });
  expect(await (await client.get('https://example.com/')).text()).toBe('é');
});
