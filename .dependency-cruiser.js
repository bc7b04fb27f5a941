// The direction of imports, type imports included. docs/contributing/architecture.md shows it as a picture.

/** Each package's folders and top files. One may import only those before it. */
// prettier-ignore
const LAYERS = {
  uri: [
    'libraries', 'errors', 'arguments', 'limits', 'deep-equality', 'syntax', 'host', 'path', 'query', 'fields', 'value',
    'operations', 'strict', 'curie', 'template', 'route', 'schemes', 'domain', 'zod',
  ],
  find: [
    'patterns', 'characters', 'match', 'binary-search', 'offset-map', 'detached', 'line-counter', 'html', 'schemes', 'boundary', 'search', 'scan',
    'finders', 'linkify', 'rule', 'url-search', 'words', 'documents', 'markdown-it',
  ],
  http: ['libraries', 'errors', 'load-library', 'headers', 'streams', 'messages', 'server'],
  client: [
    'libraries', 'activity', 'http-uri', 'schema', 'reading', 'client-response', 'errors', 'abort', 'cookies', 'options', 'handler',
    'request', 'transport', 'fetch', 'middleware', 'handlers', 'client-options', 'paginate', 'client', 'pool', 'https',
  ],
  cli: ['libraries', 'terminal', 'console', 'input', 'options', 'output', 'formats', 'search', 'check', 'main'],
};
const ENTRIES = ['index', 'internal'];

/** The packages that each one builds on. */
const BUILDS_ON = {
  uri: [],
  find: ['uri'],
  http: ['uri'],
  client: ['uri', 'http'],
  cli: ['uri', 'find', 'http', 'client'],
};

const pathOf = (name, layers) => `^packages/${name}/src/(?:${layers.join('|')})[./]`;

function rulesFor(name, layers) {
  const source = `^packages/${name}/src/`;
  const others = ['', ...BUILDS_ON[name]].join('|');
  return [
    ...layers.map((layer, index) => ({
      name: `${name}/${layer} imports only earlier layers`,
      from: { path: pathOf(name, [layer]) },
      to: { path: source, pathNot: pathOf(name, layers.slice(0, index + 1)) },
    })),
    {
      name: `every file of ${name} is in a layer`,
      from: { path: source },
      to: { path: source, pathNot: pathOf(name, [...layers, ...ENTRIES]) },
    },
    {
      name: `${name} reaches only the entries of the packages that it builds on`,
      from: { path: source },
      to: { path: '^packages/', pathNot: [`^packages/${name}/`, `^packages/(?:${others})/dist/`] },
    },
  ];
}

export default {
  forbidden: [
    { name: 'no circle between files', from: {}, to: { circular: true } },
    { name: 'every import resolves', from: {}, to: { couldNotResolve: true } },
    {
      name: "a workspace's package.json names each library that it imports",
      from: { path: '^packages/' },
      to: { dependencyTypes: ['npm-no-pkg', 'npm-unknown'] },
    },
    {
      name: 'the options know only the public class of the cookies',
      from: { path: pathOf('client', ['options']) },
      to: { path: pathOf('client', ['cookies']), pathNot: 'cookie-jar\\.ts$' },
    },
    ...[
      ['value/own-fields', 'value/subclass'],
      ['value/subclass', 'value/reference'],
      ['messages/private-fields', 'messages/http-message'],
    ].map(([guesser, caller]) => ({
      name: `the guess in ${guesser} has one caller`,
      from: { pathNot: `/${caller}\\.ts$` },
      to: { path: `/${guesser}\\.ts$` },
    })),
    ...Object.entries(LAYERS).flatMap(([name, layers]) => rulesFor(name, layers)),
  ].map((rule) => ({ ...rule, severity: 'error' })),
  options: {
    tsPreCompilationDeps: true,
    exclude: ['\\.test\\.ts$', '/testing/'],
    doNotFollow: ['node_modules', '/dist/'],
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default'] },
  },
};
