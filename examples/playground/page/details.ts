import {
  Iri,
  type Match,
  QueryError,
  type Uri,
  UriFormatter,
  UriNormalizer,
  UriPath,
  UriResolver,
} from 'urikit';
import { element } from './dom.js';

// A data: URI can fill a megabyte, and a query can hold thousands of pairs.
const MAX_VALUE_LENGTH = 2_000;
const MAX_PAIRS = 50;

type Row = readonly [name: string, value: Node | string];

const note = (text: string): HTMLElement => element('span', { class: 'note' }, text);

/** A `Uri` tells an absent part from an empty one, so the page does too. */
function shown(value: string | number | null | undefined): Node | string {
  if (value === undefined || value === null) return note('none');
  const text = String(value);
  if (text === '') return note('empty');
  if (text.length <= MAX_VALUE_LENGTH) return text;
  return element('span', {}, text.slice(0, MAX_VALUE_LENGTH), note(` … of ${text.length} characters`));
}

function table(label: string, rows: readonly Row[]): HTMLElement {
  const cells = rows.flatMap(([name, value]) => [element('dt', {}, name), element('dd', {}, value)]);
  return element('section', { 'aria-label': label }, element('h3', {}, label), element('dl', {}, ...cells));
}

function forms({ text, uri }: Match): Row[] {
  const normal = UriNormalizer.normalize(uri);
  return [
    ['as written', shown(text)],
    ['as parsed', shown(String(uri))],
    ['normal form', element('strong', {}, shown(String(normal)))],
  ];
}

function parts(uri: Uri): Row[] {
  const unicodeHost = Iri.fromUri(uri).getUnicodeHost();
  const port = uri.getEffectivePort();
  return [
    ['scheme', shown(uri.scheme)],
    ['userInfo', shown(uri.userInfo)],
    ['host', shown(uri.host)],
    ...(unicodeHost === uri.getHost() ? [] : [['in Unicode', unicodeHost] as const]),
    ['port', uri.port === undefined && port !== null ? note(`${port} by default`) : shown(uri.port)],
    ['path', shown(uri.path)],
    ['query', shown(uri.query)],
    ['fragment', shown(uri.fragment)],
  ];
}

function helpers(uri: Uri): Row[] {
  const origin = uri.getOrigin();
  const within = origin === null ? null : UriResolver.resolveWithin(origin, uri);
  return [
    ['display', shown(UriFormatter.display(uri, { maxLength: 60 }))],
    ['redact', shown(UriFormatter.redact(uri))],
    ['canonicalize', shown(String(UriNormalizer.canonicalize(uri)))],
    ['fileName', shown(UriPath.fileName(uri))],
    ['extension', shown(UriPath.extension(uri))],
    ['parent', shown(uri.path.startsWith('/') ? String(UriPath.parent(uri)) : null)],
    ['resolveWithin', shown(within?.toString())],
  ];
}

function queryPairs(uri: Uri): Row[] {
  try {
    const pairs = [...uri.getQueryParams()];
    const rows = pairs
      .slice(0, MAX_PAIRS)
      .map(([key, value]): Row => [key.slice(0, MAX_VALUE_LENGTH), shown(value)]);
    return pairs.length > MAX_PAIRS ? [...rows, ['…', note(`${pairs.length - MAX_PAIRS} more`)]] : rows;
  } catch (error) {
    if (error instanceof QueryError) return [['…', note(error.message)]];
    throw error;
  }
}

/** A link's forms, its parts, what the helpers make of it, and its decoded query. */
export function details(match: Match | undefined): HTMLElement[] {
  if (match === undefined) return [element('p', { class: 'note' }, 'There is no link to show.')];
  const tables = [
    table('Forms', forms(match)),
    table('Parts', parts(match.uri)),
    table('Helpers', helpers(match.uri)),
  ];
  return match.uri.query ? [...tables, table('Query, decoded', queryPairs(match.uri))] : tables;
}
