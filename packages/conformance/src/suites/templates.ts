import { TemplateError, UriTemplate } from '@urikit/uri';
import { parseTemplate } from 'url-template';
import { compare, differs, type Read, type Suite } from '../suite.js';
import { formatCases } from './formats.js';

type Variables = Record<string, string>;
/** Gives false for a template that it refuses. */
type Expander = (template: string, variables: Variables) => string | false;

const ours: Expander = (template, variables) => {
  try {
    return new UriTemplate(template).expand(variables);
  } catch (error) {
    if (error instanceof TemplateError) return false;
    throw error;
  }
};

const PEERS: Readonly<Record<string, Expander>> = {
  'url-template': (template, variables) => parseTemplate(template).expand(variables),
};

function expansionCases(
  read: Read,
): { template: string; variables: Variables; wanted: (string | false)[] }[] {
  type Groups = Record<string, { variables: Variables; testcases: [string, string | string[] | false][] }>;
  return ['spec-examples', 'spec-examples-by-section', 'extended-tests', 'negative-tests']
    .flatMap((file) => Object.values(JSON.parse(read(`uri-template/${file}.json`)) as Groups))
    .flatMap(({ variables, testcases }) =>
      testcases.map(([template, want]) => ({ template, variables, wanted: [want].flat() })),
    );
}

export const templateSuites: Suite[] = [
  {
    name: 'json-schema-formats: templates',
    floor: 32,
    run: (read) =>
      compare(formatCases(read, 'uri-template'), ours, PEERS, ({ data, valid }, expand) =>
        differs(expand(data, {}) !== false, valid),
      ),
  },
  {
    name: 'uri-template',
    floor: 270,
    run: (read) =>
      compare(expansionCases(read), ours, PEERS, ({ template, variables, wanted }, expand) => {
        const got = expand(template, variables);
        return wanted.includes(got) ? undefined : differs(got, wanted);
      }),
  },
];
