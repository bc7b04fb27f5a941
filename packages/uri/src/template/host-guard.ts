// What a value may do to a host, for the `uri` tag and for `UriTemplate.toUri`.
import { InvalidUriError } from '../errors.js';
import { percentDecode } from '../syntax/encoding.js';
import { splitAuthority, splitText } from '../syntax/split.js';
import { expandParts } from './expand.js';
import { outlineOf, type TemplatePart } from './parse-template.js';

/** Stands for a value while the template is cut into parts, so that only the template's own text can cut it. */
export const SLOT = '\ufffc';
/** The last label, or the last two where a country sells names under one, as in `co.uk`. */
const SUFFIX = '(?:(?:ac|com?|edu|gov|net|org)\\.[a-z]{2}|[^.]+)\\.?';
/** `example.com${x}` and `${x}example.com`, where any value would name another site. */
const SLOT_IN_DOMAIN = new RegExp(`\\.[^.]*[^.${SLOT}]${SLOT}+$|${SLOT}[^._${SLOT}-][^.]*\\.${SUFFIX}$`, 'i');
/** Whatever UTS #46 maps to a dot has one of these in its compatibility form. */
const DOT = /[.。]/;

const movedHost = (): InvalidUriError =>
  new InvalidUriError('invalid-host', 'A value cannot move the host to another domain');

export const endsInAuthority = (text: string): boolean => /^(?:[^:/?#]*:)?\/\/[^/?#]*$/.test(text);

/** `host` has a `SLOT` for each value, and `text` is one of those values. */
export function checkHostValue(host: string, text: string): string {
  if (text === '' || text.includes('%'))
    throw new InvalidUriError('invalid-host', 'A value in the host cannot be empty or hold "%"');
  if (host === SLOT || host.startsWith('[')) return text;
  if (SLOT_IN_DOMAIN.test(host) || (DOT.test(text.normalize('NFKC')) && !/^\ufffc\.[^\ufffc]+$/.test(host)))
    throw movedHost();
  return text;
}

/**
 * How much of a `{+name}` in the authority belongs to it. The value may start the path, as in `example.com{+path}`,
 * unless that would cut off a domain that the template has yet to name, as in `{+sub}.example.com`.
 */
function lengthInAuthority(text: string, before: string, after: string): number {
  const end = text.search(/[/?#]/);
  const rest = /^[^/?#]*/.exec(after)?.[0] ?? '';
  if (end < 0) return text.length;
  if (/@|\..*\./.test(rest) || (rest.includes('.') && /[/@.-]$/.test(before))) throw movedHost();
  return end;
}

/** `{+scheme}://example.com` must reach its own host, and `/{+path}` must not gain one. */
function startsOtherAuthority(text: string, before: string, after: string): boolean {
  return (after.startsWith('://') && /[/?#]/.test(text)) || (before.endsWith('/') && text.startsWith('/'));
}

/** The dot of `example.com{.x}` comes with the value, so that is `example.com${x}`. */
function extendsDomain(before: string, after: string): boolean {
  const { host } = splitAuthority(splitText(before).authority ?? '');
  return !/^[\w-]*\.[\w%]/.test(after) && SLOT_IN_DOMAIN.test(host + SLOT);
}

/** The expansion as far as the end of its authority, with a `SLOT` for each of `texts`. */
function skeletonOf(
  parts: readonly TemplatePart[],
  values: Readonly<Record<string, unknown>>,
): [string, string[]] {
  const texts: string[] = [];
  const slot = (text: string): string => (texts.push(text), SLOT);
  let skeleton = '';
  for (const [index, part] of parts.entries()) {
    const inAuthority = endsInAuthority(skeleton);
    if (!inAuthority && !/^[^/?#]*\/?$/.test(skeleton)) break;
    let text = expandParts([part], values, slot);
    if (typeof part !== 'string') {
      const { first, allowsReserved } = part.operator;
      const isRaw = first === '' && allowsReserved;
      const after = parts
        .slice(index + 1)
        .map(outlineOf)
        .join('');
      // An empty value that ends a label is as harmless as an undefined one, as in `api{env}.example.com`.
      if (text === SLOT && texts.at(-1) === '' && /[\w-]$/.test(skeleton) && after.startsWith('.')) {
        texts.pop();
        continue;
      }
      if (!inAuthority) {
        if (isRaw && startsOtherAuthority(text, skeleton, after)) throw movedHost();
      } else if (text === '') {
        // An undefined variable leaves an empty label in `{sub}.example.com`, and joins `example.com{/id}.json`.
        if (first === '' && /[/@.]$/.test(skeleton) && after.startsWith('.')) text = slot('');
        if (first === '/' && /^[\w.-]/.test(after) && typeof parts[index + 1] === 'string') throw movedHost();
      } else if (isRaw) {
        const length = lengthInAuthority(text, skeleton, after);
        if (length > 0) text = slot(percentDecode(text.slice(0, length))) + text.slice(length);
      } else if (first === '.' && extendsDomain(skeleton, after)) throw movedHost();
    }
    skeleton += text;
  }
  return [skeleton, texts];
}

/** Holds a template's variables to the rule of `checkHostValue`. */
export function checkHostVariables(
  parts: readonly TemplatePart[],
  values: Readonly<Record<string, unknown>>,
): void {
  const [skeleton, texts] = skeletonOf(parts, values);
  const { scheme = '', authority } = splitText(skeleton);
  if (!authority?.includes(SLOT)) return;
  const { userInfo = '', host, port = '' } = splitAuthority(authority);
  const take = (part: string): string[] => texts.splice(0, part.split(SLOT).length - 1);
  take(scheme + userInfo);
  const inHost = take(host).map((text) => checkHostValue(host, text));
  // An `@` would turn the host that the template names into a user name.
  if ([...(host === SLOT ? [] : inHost), ...take(port)].some((text) => text.includes('@'))) throw movedHost();
}
