/** The URL, then what describes it up to the next comma. Only white space ends a URL, so it may hold commas. */
const CANDIDATE = /([^\t\n\f\r ,][^\t\n\f\r ]*)(?:(?<=,)|[^,]*)/g;

/** The URLs in a `srcset` attribute, by the HTML Standard's "parse a srcset attribute". */
export function srcsetUrls(value: string): { url: string; index: number }[] {
  return Array.from(value.matchAll(CANDIDATE), ({ 1: url = '', index }) => {
    let end = url.length;
    while (url[end - 1] === ',') end--;
    return { url: url.slice(0, end), index };
  });
}
