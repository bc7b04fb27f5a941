import { Finder } from '@urikit/find';
import type { Uri } from '@urikit/uri';

/** A language of plain text in which a link is not written as in prose. */
export type Language = 'asciidoc' | 'latex';

/** In `https://example.com/[label]`, the link ends at the bracket. One round an IPv6 address stays. */
function forAsciiDoc(Base: typeof Finder): typeof Finder {
  return class extends Base {
    protected override decruft(candidate: string): string {
      return super.decruft(candidate.replace(/(?<!:\/\/|@)\[.*/s, ''));
    }
  };
}

/** In a link, `\#` stands for `#`, and so on. Any other backslash starts a command, and ends the link. */
function forLatex(Base: typeof Finder): typeof Finder {
  return class extends Base {
    protected override uricSet(): string {
      return `${super.uricSet()}\\\\`;
    }

    protected override decruft(candidate: string): string {
      return super.decruft(candidate.replace(/\\(?![#$%&_~]).*/s, ''));
    }

    protected override toUri(text: string): Uri | null {
      return super.toUri(text.replace(/\\(.)(?:\{\})?/g, '$1'));
    }
  };
}

const ADAPTERS = { asciidoc: forAsciiDoc, latex: forLatex };

/** A finder compiles its patterns when it is first used, so a run has one of each sort. */
const finders = new Map<string, Finder>();

/** The top-level domains and the rules are loaded only if they are asked for. */
export async function finderFor(schemeless = false, language?: Language): Promise<Finder> {
  const Base = schemeless ? (await import('./schemeless.js')).SchemelessFinder : Finder;
  const sort = `${schemeless} ${language ?? ''}`;
  const finder = finders.get(sort) ?? new (language === undefined ? Base : ADAPTERS[language](Base))();
  finders.set(sort, finder);
  return finder;
}
