// The code that the docs show: the `ts` blocks of the pages, and the `@example`s of the doc comments.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

export const ROOT = fileURLToPath(new URL('../../../../', import.meta.url));
const WORKSPACES = ['uri', 'find', 'http', 'client'];

const read = (path) => readFileSync(join(ROOT, path), 'utf8');

function filesIn(folder, pattern) {
  const paths = readdirSync(join(ROOT, folder), { recursive: true });
  return paths.filter((path) => pattern.test(path)).map((path) => `${folder}/${path}`);
}

const ENTRIES = [];
// One at a time, since Jest cannot link modules that two imports share at once.
for (const path of ['', '/schemes', '/domain', '/zod', '/markdown-it', '/documents', '/http', '/client'])
  ENTRIES.push({ entry: `urikit${path}`, names: Object.keys(await import(`urikit${path}`)) });

function statementsOf(code) {
  return ts.createSourceFile('snippet.ts', code, ts.ScriptTarget.Latest, true).statements;
}

/** An example leaves out its imports of urikit's values. */
function importsFor(code) {
  const own = statementsOf(code).flatMap((statement) => {
    const bindings =
      statement.importClause?.namedBindings?.elements ?? statement.declarationList?.declarations;
    return (bindings ?? [statement]).flatMap(({ name }) => name?.getText().match(/\w+/g) ?? []);
  });
  const missing = new Set(code.match(/\w+/g).filter((word) => !own.includes(word)));
  return ENTRIES.flatMap(({ entry, names }) =>
    names.filter((name) => missing.delete(name)).map((name) => `import { ${name} } from '${entry}';\n`),
  ).join('');
}

function blocksOf(page) {
  return Array.from(read(page).matchAll(/^```ts\n(.*?)^```/gms), ([, code], index) => ({
    name: `${page}, block ${index + 1}`,
    code,
  }));
}

function examplesOf(file) {
  const examples = read(file).matchAll(/^ *\* @example\n(.*?)(?=^ *\*(?:\/$| @[a-z]))/gms);
  return Array.from(examples, ([, lines], index) => {
    const code = lines.replace(/^ *\* ?/gm, '');
    return { name: `${file}, example ${index + 1}`, code: importsFor(code) + code, isExample: true };
  });
}

export const SNIPPETS = [
  ...['README.md', ...filesIn('docs', /\.md$/)].flatMap(blocksOf),
  ...WORKSPACES.flatMap((name) => filesIn(`packages/${name}/src`, /(?<!\.test)\.ts$/)).flatMap(examplesOf),
];

/** A comment on a statement's last line or on the next, with the lines that are indented under it. */
const CLAIM = /^ *\n?\/\/ (?:(=>|throws) )?(.*(?:\n\/\/ {2,}.*)*)/;

/**
 * The snippet with each claim as an assertion. After an expression, `// => value` must be deeply equal and
 * `// throws ErrorClass` must be thrown. In an example, any other comment there is the expression as a string.
 */
export function withAssertions({ name, code, isExample }) {
  let marked = code.match(/\/\/ (=>|throws) /g)?.length ?? 0;
  const checked = statementsOf(code).map((statement) => {
    const [, kind, want] = CLAIM.exec(code.slice(statement.end)) ?? [];
    if (!ts.isExpressionStatement(statement) || (isExample ? want : kind) === undefined)
      return statement.getText();
    const expression = statement.expression.getText();
    if (kind === undefined) return `assert.equal(String(${expression}), ${JSON.stringify(want)});`;
    marked--;
    return kind === 'throws'
      ? `await assert.rejects(async () => ${expression}, { name: '${want}' });`
      : `assert.deepEqual(${expression}, ${want.replaceAll('\n//', '\n')});`;
  });
  if (marked > 0)
    throw new Error(`${name} has a claim that follows no top-level expression, so it goes unchecked`);
  return `import assert from 'node:assert/strict';\n${checked.join('\n')}`;
}
