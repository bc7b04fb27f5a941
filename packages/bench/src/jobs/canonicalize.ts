import normalizeUrl from 'normalize-url';
import { UriNormalizer } from 'urikit';
import { type Job, race } from '../job.js';
import { over } from '../measure.js';

/** Reading a character makes the engine join a string that is still in pieces, as any use of it would. */
const read = (text: string): number => text.charCodeAt(text.length - 1);

/** The steps that `canonicalize` takes by default. */
const SAME_STEPS = {
  stripHash: true,
  stripWWW: false,
  stripAuthentication: false,
  removeTrailingSlash: false,
  removeSingleSlash: false,
};

function canonicalizeJob(name: string, urls: readonly string[]): Job {
  return race(
    name,
    { calls: urls.length },
    over(urls, (text) => read(UriNormalizer.canonicalize(text).toString())),
    { 'normalize-url': over(urls, (text) => read(normalizeUrl(text, SAME_STEPS))) },
  );
}

export function canonicalizeJobs(urls: readonly string[]): Job[] {
  const tracked = urls.map((url) => url.replace(/[?#].*|$/, '?utm_source=news&q=tea&page=2#top'));
  return [
    canonicalizeJob('canonicalize', urls),
    canonicalizeJob('canonicalize, with tracking parameters', tracked),
  ];
}
