// Compiled both as CommonJS and as an ES module.
import { Finder, type Uri } from 'urikit-core';
import { DataUri } from 'urikit-core/schemes';
import { parseQuery, uriSchema } from 'urikit-core/zod';
import { z } from 'zod';

// Its types must need none of markdown-it's.
export { markdownItLinks } from 'urikit-core/markdown-it';

export const uris: Uri[] = [
  new Finder().findAll('https://example.com/')[0].uri,
  new DataUri('data:,a').uri,
  parseQuery('?next=/a', z.object({ next: uriSchema() })).next,
];

// @ts-expect-error If the types were lost on the way, this would compile.
export const port: string = uris[0].getEffectivePort();
