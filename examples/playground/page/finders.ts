import { Finder, SchemelessFinder } from 'urikit';
import { TicketFinder } from './ticket-finder.js';
import ticketFinderSource from './ticket-finder.ts?source';

export interface FinderChoice {
  readonly label: string;
  /** How a program gets this finder. */
  readonly code: string;
  readonly finder: Finder;
}

/** The page starts with the first. */
export const FINDERS: readonly [FinderChoice, ...FinderChoice[]] = [
  { label: 'Subclass', code: ticketFinderSource.trim(), finder: new TicketFinder() },
  { label: 'Schemeless', code: 'new SchemelessFinder()', finder: new SchemelessFinder() },
  { label: 'Known schemes', code: 'new Finder()', finder: new Finder() },
  { label: 'Any scheme', code: "new Finder({ schemes: 'any' })", finder: new Finder({ schemes: 'any' }) },
];
