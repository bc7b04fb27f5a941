import { mediaTypeOf } from '../headers/content-type.js';
import { TOKEN, trimSpace } from '../headers/header-list.js';
import { malformed } from './part-reader.js';
import { decodeExactly, decodeUtf8Or, unescapedBytes } from './request-text.js';

/** What a part of a form says of itself (RFC 7578 section 4). Its text has a character for each byte. */
export interface PartHead {
  readonly disposition: ReadonlyMap<string, string>;
  readonly mediaType: string;
  readonly charset: string | undefined;
  readonly isFile: boolean;
}

/** A value is quoted with escapes; or quoted as by a browser, which leaves a last backslash as it is; or bare. */
const PARAMETER = /;([^;=]*)(?:=[ \t]*(?:"((?:\\.|[^"\\])*|[^"]*)"[ \t]*|([^;" \t][^;]*))?)?(?=;|$)/gsy;

/** The parameters after a type, by their names in lower case. A comma ends nothing here. */
export function parametersOf(value: string): Map<string, string> {
  const parameters = new Map<string, string>();
  const text = value.replace(/^[^;]*/, '');
  let length = 0;
  for (const [whole, name = '', quoted, bare = ''] of text.matchAll(PARAMETER)) {
    length += whole.length;
    parameters.set(trimSpace(name).toLowerCase(), quoted?.replace(/\\(["\\])/g, '$1') ?? trimSpace(bare));
  }
  if (length < text.length) throw malformed();
  return parameters;
}

function fieldsOf(head: string): Map<string, string> {
  const fields = new Map<string, string>();
  for (const line of head.replace(/\r\n(?=[ \t])/g, '').split('\r\n')) {
    const name = line.slice(0, Math.max(0, line.indexOf(':'))).toLowerCase();
    const isAmbiguous = name === 'content-disposition' && fields.has(name);
    if (!TOKEN.test(name) || /[\r\n]/.test(line) || isAmbiguous) throw malformed();
    if (!fields.has(name)) fields.set(name, trimSpace(line.slice(name.length + 1)));
  }
  return fields;
}

export function parsePartHead(head: string): PartHead {
  const fields = fieldsOf(head);
  const [given = '', type = ''] = [fields.get('content-disposition'), fields.get('content-type')];
  if (mediaTypeOf(given) !== 'form-data') throw malformed();
  const disposition = parametersOf(given);
  const mediaType = mediaTypeOf(type) || 'text/plain';
  const isFile =
    disposition.has('filename') || disposition.has('filename*') || mediaType === 'application/octet-stream';
  // A file is not decoded, so the parameters of its type may be anything.
  return { disposition, mediaType, charset: isFile ? undefined : parametersOf(type).get('charset'), isFile };
}

/** The part's `name` or `filename`. `charset` is the form's; where there is none, Windows-1252 loses no byte. */
export function nameIn(head: PartHead, key: string, charset = 'windows-1252'): string | undefined {
  // RFC 8187: a charset, a language and escaped bytes.
  const [, ownCharset, escaped] = /^([^']+)'[^']*'(.*)$/s.exec(head.disposition.get(`${key}*`) ?? '') ?? [];
  if (escaped !== undefined) return decodeExactly(unescapedBytes(escaped), ownCharset);
  const text = head.disposition.get(key) ?? head.disposition.get(`${key}*`);
  if (text === undefined) return undefined;
  // Browsers write these three characters as escapes.
  return decodeUtf8Or(Buffer.from(text, 'latin1'), charset).replace(/%(?:22|0D|0A)/g, decodeURIComponent);
}
