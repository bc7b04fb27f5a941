import { Finder, SchemelessFinder } from 'urikit';

class TicketFinder extends Finder {
  protected override schemelessUriRe(): RegExp {
    return /\bBUG-\d+/;
  }

  protected override schemelessToSchemed(ticket: string): string {
    return `https://bugs.example.com/${ticket}`;
  }
}

export interface FinderChoice {
  readonly label: string;
  /** How a program gets this finder. */
  readonly code: string;
  readonly finder: Finder;
}

/** The page starts with the first. */
export const FINDERS: readonly [FinderChoice, ...FinderChoice[]] = [
  { label: 'Schemeless', code: 'new SchemelessFinder()', finder: new SchemelessFinder() },
  { label: 'Known schemes', code: 'new Finder()', finder: new Finder() },
  { label: 'Any scheme', code: "new Finder({ schemes: 'any' })", finder: new Finder({ schemes: 'any' }) },
  { label: 'Tickets', code: 'class TicketFinder extends Finder { … }', finder: new TicketFinder() },
];
