import { UriTemplate } from 'urikit';
import { URLPattern } from 'urlpattern-polyfill/urlpattern';
import { growth, type Job, race, repeated } from '../job.js';
import { over } from '../measure.js';

function matchJob(name: string, collection: string): Job {
  const ours = new UriTemplate('https://api.example.com/repos/{owner}/{repo}/issues{/number}{?page}');
  const theirs = new URLPattern('https://api.example.com/repos/:owner/:repo/issues/:number?\\?page=:page');
  const urls = Array.from({ length: 2000 }, (_, number) =>
    ['https://api.example.com/repos', `team-${number}`, 'tools', collection, `${number}?page=2`].join('/'),
  );
  return race(
    name,
    { calls: urls.length },
    over(urls, (url) => String(ours.match(url)?.owner).charCodeAt(0)),
    {
      'urlpattern-polyfill': over(urls, (url) =>
        String(theirs.exec(url)?.pathname.groups['owner']).charCodeAt(0),
      ),
    },
  );
}

const ADJACENT = new UriTemplate('/{a}{b}{c:3}{.d*}{/e*}/end{?f,g*}');

export const templateMatchJobs: Job[] = [
  matchJob('match a template', 'issues'),
  matchJob('match a template that does not fit', 'pulls'),
  growth('growth: match a template', (text) => Number(ADJACENT.match(text) === null), {
    'adjacent variables, no match': repeated('a', '/'),
    dots: repeated('a.', '/'),
    segments: repeated('/a'),
    escapes: repeated('%C3%A9', '/a/end?f='),
    parameters: repeated('&g=1', '/a/end?f=1'),
  }),
];
