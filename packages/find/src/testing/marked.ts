import { expect } from '@jest/globals';

/** Makes a test body that takes text with each link between ⟦ and ⟧, and expects `finder` to find just those. */
export function expectsMarkedLinks(finder) {
  return (marked) => {
    const segments = finder.partition(marked.replace(/[⟦⟧]/g, ''));
    expect(segments.map(({ type, text }) => (type === 'uri' ? `⟦${text}⟧` : text)).join('')).toBe(marked);
  };
}
