import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { loadCorpus } from './corpus.js';
import { canonicalizeJobs } from './jobs/canonicalize.js';
import { clientJobs } from './jobs/client.js';
import { commandJobs } from './jobs/command.js';
import { formatJobs } from './jobs/formats.js';
import { documentJobs } from './jobs/documents.js';
import { findJobs } from './jobs/find.js';
import { httpJobs } from './jobs/http.js';
import { linkifyHtmlJob } from './jobs/linkify-html.js';
import { recognitionJobs } from './jobs/recognition.js';
import { queryJobs } from './jobs/queries.js';
import { routeJobs } from './jobs/routes.js';
import { sizeJob } from './jobs/size.js';
import { soakJob } from './jobs/soak.js';
import { startUpJobs } from './jobs/start-up.js';
import { templateMatchJobs } from './jobs/template-match.js';
import { uriJobs } from './jobs/uri.js';

const { values, positionals } = parseArgs({
  options: { only: { type: 'string', default: '' } },
  allowPositionals: true,
});
const corpus = loadCorpus(positionals);
const { urls, documents } = corpus;
const wanted = new RegExp(values.only, 'i');

console.log(`Node ${process.version} on ${cpus()[0]?.model ?? 'an unknown processor'}`);
console.log(
  `${urls.length} URLs and ${documents.length} documents. A ratio says how many times as fast urikit is.`,
);
for (const job of [
  ...uriJobs(urls),
  ...canonicalizeJobs(urls),
  ...templateMatchJobs,
  ...routeJobs(),
  ...queryJobs(),
  ...findJobs(corpus),
  ...recognitionJobs(corpus),
  linkifyHtmlJob,
  ...documentJobs,
  ...commandJobs(corpus),
  ...formatJobs(),
  ...startUpJobs,
  sizeJob,
  ...httpJobs,
  ...clientJobs,
  soakJob,
].filter(({ name }) => wanted.test(name))) {
  console.log(`\n${job.name}`);
  for (const line of await job.run()) console.log(`  ${line.trimEnd()}`);
}
