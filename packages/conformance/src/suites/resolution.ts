import { UriResolver } from '@urikit/uri';
import { checkAll, differs, type Read, type Suite } from '../suite.js';

const TRIPLE = /^<(.*?)> <.*?> <(.*)>/;

function casesIn(read: Read, file: string): { base: string; reference: string; want: string | undefined }[] {
  const lines = (extension: string): string[] =>
    read(`rdf-iri-resolution/IRI-resolution-${file}.${extension}`).split('\n');
  const results = new Map(
    lines('nt')
      .map((line) => TRIPLE.exec(line))
      .map((triple) => [triple?.[1], triple?.[2]]),
  );
  let base = '';
  return lines('ttl').flatMap((line) => {
    base = /^@base <(.*)>/.exec(line)?.[1] ?? base;
    const [, subject, reference] = TRIPLE.exec(line) ?? [];
    return reference === undefined ? [] : [{ base, reference, want: results.get(subject) }];
  });
}

export const resolutionSuite: Suite = {
  name: 'rdf-iri-resolution',
  floor: 136,
  run: (read) =>
    checkAll(
      ['01', '02', '07', '08'].flatMap((file) => casesIn(read, file)),
      ({ base, reference, want }) => differs(UriResolver.resolve(base, reference).toString(), want),
    ),
};
