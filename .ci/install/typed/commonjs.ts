// Compiled as CommonJS, so every entry's types are checked under the older settings too.
import { Finder, Uri } from 'urikit';
import { Client } from 'urikit/client';
import { MarkdownExtractor } from 'urikit/documents';
import { Request } from 'urikit/http';
import { DataUri } from 'urikit/schemes';
import { uriSchema } from 'urikit/zod';
import { z } from 'zod';

export { markdownItLinks } from 'urikit/markdown-it';

const uris: Uri[] = [
  new Finder().findAll('https://example.com/')[0].uri,
  new MarkdownExtractor().extract('[a](b)')[0].uri,
  new Request('GET', '/').getUri(),
  new DataUri('data:,a').uri,
  z.object({ next: uriSchema() }).parse({ next: '/a' }).next,
];

// @ts-expect-error If the types were lost on the way, this would compile.
const timeout: string = new Client({ timeout: 1 }).getConfig('timeout');

console.log(uris.every((uri) => uri instanceof Uri) && Number(timeout) === 1 ? 'ok' : uris);
