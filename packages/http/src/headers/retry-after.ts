/** The milliseconds that a `Retry-After` value asks for, if it is seconds or a date (RFC 9110 section 10.2.3). */
export function retryDelay(value = ''): number | undefined {
  if (/^\d+(?:\.\d+)?$/.test(value)) return Number(value) * 1000;
  // Of the three forms of a date, one leaves its zone unsaid.
  const date = /^[A-Z][a-z]{2}.* \d\d:/.test(value) ? Date.parse(value.replace(/(?: GMT)?$/, ' GMT')) : NaN;
  return Number.isNaN(date) ? undefined : Math.max(0, date - Date.now());
}
