import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Finder, Uri } from 'urikit';

export interface Corpus {
  /** Absolute URLs that both `Uri` and `URL` accept. */
  readonly urls: readonly string[];
  readonly documents: readonly string[];
}

const NODE_MODULES = fileURLToPath(new URL('../../../node_modules', import.meta.url));

/** A file, or the Markdown files under a folder. */
function readDocuments(path: string): string[] {
  if (!statSync(path).isDirectory()) return [readFileSync(path, 'utf8')];
  return readdirSync(path, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && entry.name.endsWith('.md'))
    .map((entry) => join(entry.parentPath, entry.name))
    .sort()
    .map((file) => readFileSync(file, 'utf8'));
}

function isUrlList(document: string): boolean {
  const lines = document.trim().split('\n');
  return lines.filter((line) => /^https?:\/\//.test(line)).length > 0.9 * lines.length;
}

/** A file that lists URLs, one a line, gives the URLs; any other path gives text. What is missing has a default. */
export function loadCorpus(paths: readonly string[]): Corpus {
  const given = paths.map((path) => ({ documents: readDocuments(path), isFile: statSync(path).isFile() }));
  const lists = given.filter(({ documents, isFile }) => isFile && documents.every(isUrlList));
  const texts = given.filter((each) => !lists.includes(each)).flatMap((each) => each.documents);
  const documents = texts.length > 0 ? texts : readDocuments(NODE_MODULES);
  const finder = new Finder({ schemes: ['http', 'https'] });
  const urls =
    lists.length > 0
      ? lists.flatMap((list) => list.documents).flatMap((list) => list.split(/\r?\n/))
      : documents.flatMap((document) => finder.findAll(document).map((match) => match.text));
  return { urls: urls.filter((url) => URL.canParse(url) && Uri.parse(url) !== null), documents };
}
