// Builds a request URI from values that a user typed. Run: npx tsx examples/request-uri.ts
import { Uri } from 'urikit';

const api = new Uri('https://api.example.com/v2');

function issuesUri(project: string, labels: string[], page?: number): Uri {
  return api.withAppendedSegments('projects', project, 'issues').withQueryValues({ label: labels, page });
}

console.log(issuesUri('tools/cli', ['c++', 'Q&A']).toString());
