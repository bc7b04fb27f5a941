/** Where the quoted string that opens at `open` closes, or -1. A backslash quotes the next character. */
function closingQuote(list: string, open: number): number {
  for (let index = open + 1; index < list.length; index += list[index] === '\\' ? 2 : 1) {
    if (list[index] === '"') return index;
  }
  return -1;
}

/** Cuts plain text at each comma outside a quoted string (RFC 5322 section 3.4). Empty addresses are dropped. */
export function splitAddresses(list: string): string[] {
  const addresses: string[] = [];
  let start = 0;
  let quotesClose = true;
  for (let index = 0; index <= list.length; index++) {
    if (list[index] === '"' && quotesClose) {
      const close = closingQuote(list, index);
      quotesClose = close >= 0;
      index = Math.max(index, close);
    } else if (list[index] === ',' || index === list.length) {
      addresses.push(list.slice(start, index).trim());
      start = index + 1;
    }
  }
  return addresses.filter(Boolean);
}
