// Not speed but judgement: how many real domains each finder links in a plain sentence, and how many names of files.
import { existsSync, readdirSync } from 'node:fs';
import { Autolinker } from 'autolinker';
import { LinkifyIt } from 'linkify-it';
import * as linkifyjs from 'linkifyjs';
import { SchemelessFinder } from 'urikit';
import { type Corpus, NODE_MODULES } from '../corpus.js';
import type { Job } from '../job.js';

const ours = new SchemelessFinder();
const linkifyIt = new LinkifyIt({ fuzzyLink: true }).tlds([...SchemelessFinder.defaultTlds]);
const autolinker = new Autolinker({ phone: false });

/** Each gives the text of its first link. linkify-it has the same top-level domains as urikit. */
const FINDERS: Readonly<Record<string, (text: string) => string | undefined>> = {
  urikit: (text) => ours.findAll(text)[0]?.text,
  'linkify-it': (text) => linkifyIt.match(text)?.[0]?.raw,
  linkifyjs: (text) => linkifyjs.find(text)[0]?.value,
  autolinker: (text) => autolinker.parse(text)[0]?.getMatchedText(),
};

function shares(
  label: string,
  names: () => Iterable<string>,
  counts: (name: string, link?: string) => boolean,
): Job {
  return {
    name: `recognition: ${label}`,
    run() {
      const distinct = [...new Set(names())];
      if (distinct.length === 0) return ['none were given'];
      return Object.entries(FINDERS).map(([finder, firstLink]) => {
        const linked = distinct.filter((name) => counts(name, firstLink(`I found it in ${name} last week.`)));
        const percent = ((100 * linked.length) / distinct.length).toFixed(2);
        return `${finder.padEnd(20)}${percent.padStart(7)}% of ${distinct.length}`;
      });
    },
  };
}

function* fileNames(folder: string): Generator<string> {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (entry.isDirectory()) yield* fileNames(`${folder}/${entry.name}`);
    else if (entry.isFile()) yield entry.name;
  }
}

function namesUnderTlds(): string[] {
  const tlds = new Set(SchemelessFinder.defaultTlds);
  return ['/usr', NODE_MODULES]
    .filter((folder) => existsSync(folder))
    .flatMap((folder) => [...fileNames(folder)])
    .filter((name) => tlds.has(/\.([^.]+)$/.exec(name)?.[1]?.toLowerCase() ?? ''));
}

export function recognitionJobs({ domains, urls }: Corpus): Job[] {
  const isWhole = (name: string, link?: string): boolean => link === name;
  const hosts = (): string[] =>
    urls.map((url) => new URL(url).hostname).filter((host) => /^[\w-]+\.\w+$/.test(host));
  return [
    shares('listed domains that are links', () => domains, isWhole),
    shares("the URLs' hosts of two labels that are links", hosts, isWhole),
    shares('names of files that are taken for links', namesUnderTlds, (_, link) => link !== undefined),
  ];
}
