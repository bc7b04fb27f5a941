/** Each finder gives a different result for this. */
export const SAMPLE = `@sam says in BUG-42 that myapp://settings/theme is broken.
Try www.example.com/docs or jo@example.com, but README.md is a file.
A fish (see https://example.org/wiki/Bass_(fish)) keeps its brackets.
Order at HTTPS://Bücher.example:443/shop/../%7Ejo?q=tea%20time#top.`;
