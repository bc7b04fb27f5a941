import { SchemelessFinder, uri } from 'urikit';

export class TicketFinder extends SchemelessFinder {
  constructor() {
    super({
      kinds: {
        ticket: {
          pattern: /\bBUG-(?<id>\d+)/,
          toUri: ({ groups }) => uri`/bugs/${groups.id ?? ''}`,
        },
        mention: {
          pattern: /(?<!\S)@\w+/,
          toUri: ({ text }) => uri`/users/${text.slice(1)}`,
        },
      },
    });
  }

  // A hook: here a bar does not end a link.
  protected override uricSet(): string {
    return `${super.uricSet()}|`;
  }
}
