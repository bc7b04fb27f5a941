/** Each finder gives a different result for this. */
export const SAMPLE = `Order at HTTPS://Bücher.example:443/shop/../%7Ejo/books?q=tea%20time&page=2#top.
A fish (see https://example.org/wiki/Bass_(fish)), oddly, keeps its brackets.

Try www.example.com/docs or write to jo@example.com, but README.md is a file.
The database is at "postgres://app@[2001:db8::1]:5432/orders".
BUG-42 says that myapp://settings/theme opens the wrong screen.`;
