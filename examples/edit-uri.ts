// Cleans up a shared link. Run: npx tsx examples/edit-uri.ts
import { Uri, UriFormatter, UriNormalizer } from 'urikit';

const shared = new Uri('HTTP://jo:secret@Example.com:80/docs/../my guide?utm_source=mail&page=2#intro');

const clean = UriNormalizer.normalize(shared)
  .withScheme('https')
  .withUserInfo('')
  .withoutQueryValue('utm_source');

console.log(clean.toString());
console.log(UriFormatter.redact(shared));
