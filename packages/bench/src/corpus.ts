import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Finder, Uri } from 'urikit';

export interface Corpus {
  /** Absolute URLs that both `Uri` and `URL` accept. */
  readonly urls: readonly string[];
  readonly domains: readonly string[];
  readonly documents: readonly string[];
  /** The folders among the paths, for the command to check. By default the project's own docs. */
  readonly folders: readonly string[];
}

export const ROOT = fileURLToPath(new URL('../../../', import.meta.url));
export const NODE_MODULES = join(ROOT, 'node_modules');

/** A file, or the Markdown files under a folder. */
function readDocuments(path: string): string[] {
  if (!statSync(path).isDirectory()) return [readFileSync(path, 'utf8')];
  return readdirSync(path, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && entry.name.endsWith('.md'))
    .map((entry) => join(entry.parentPath, entry.name))
    .sort()
    .map((file) => readFileSync(file, 'utf8'));
}

/** Whether nearly every line of a document matches `item`. */
function isListOf(item: RegExp, document: string): boolean {
  const lines = document.trim().split(/\r?\n/);
  return lines.filter((line) => item.test(line)).length > 0.9 * lines.length;
}

/** A file that lists URLs or domains, one a line, gives those; any other path gives text. URLs and text have defaults. */
export function loadCorpus(paths: readonly string[]): Corpus {
  const [listedUrls, domains, texts]: [string[][], string[][], string[]] = [[], [], []];
  for (const path of paths) {
    const isFile = statSync(path).isFile();
    for (const document of readDocuments(path)) {
      if (isFile && isListOf(/^https?:\/\//, document)) listedUrls.push(document.trim().split(/\r?\n/));
      else if (isFile && isListOf(/^[\w.-]+\.\w+$/, document)) domains.push(document.trim().split(/\r?\n/));
      else texts.push(document);
    }
  }
  const documents = texts.length > 0 ? texts : readDocuments(NODE_MODULES);
  const folders = paths.filter((path) => statSync(path).isDirectory());
  const finder = new Finder({ schemes: ['http', 'https'] });
  const urls =
    listedUrls.length > 0
      ? listedUrls.flat()
      : documents.flatMap((document) => finder.findAll(document).map((match) => match.text));
  return {
    urls: urls.filter((url) => URL.canParse(url) && Uri.parse(url) !== null),
    domains: domains.flat(),
    documents,
    folders: folders.length > 0 ? folders : [join(ROOT, 'docs')],
  };
}
