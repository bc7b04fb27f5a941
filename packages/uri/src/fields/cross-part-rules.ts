import { InvalidUriError } from '../errors.js';
import { decodeWebHost, foldHost } from '../host/host.js';
import { checkUriLength } from '../limits.js';
import { readsAsScheme } from '../path/position.js';
import { defaultPort, isWebScheme } from '../syntax/scheme-table.js';
import { composedLength } from './compose.js';
import type { Fields } from './fields.js';
import type { Repertoire } from './repertoire.js';

function applyAuthorityRules(fields: Fields, host: string, repertoire: Repertoire): void {
  const { scheme, port } = fields;
  if (isWebScheme(scheme)) {
    if (host === '')
      throw new InvalidUriError('missing-host', `The host cannot be empty after "${scheme}://"`);
    if (host.includes('%')) host = repertoire.host(decodeWebHost(host));
  }
  fields.host = foldHost(host, scheme);
  if (port !== undefined && scheme !== undefined && port === defaultPort(scheme)) fields.port = undefined;
}

function checkWithoutAuthority({ scheme, userInfo, port, path }: Fields): void {
  if (userInfo !== undefined || port !== undefined) {
    throw new InvalidUriError('missing-host', 'Userinfo and a port need a host: set the host first');
  }
  if (path.startsWith('//')) {
    throw new InvalidUriError('invalid-path', 'Without a host, a path cannot start with "//"');
  }
  if (scheme === undefined && readsAsScheme(path)) {
    throw new InvalidUriError('invalid-path', 'The first segment of a relative path cannot contain ":"');
  }
}

/**
 * Applies the rules that hold between parts, in place, to fields that are each valid alone.
 * Parsing and every change end here, which is why a reference's string always parses back to it.
 */
export function applyCrossPartRules(fields: Fields, repertoire: Repertoire): Fields {
  if (fields.host !== undefined) applyAuthorityRules(fields, fields.host, repertoire);
  return applyTailRules(fields);
}

/** What is left of `applyCrossPartRules` when the scheme and the authority are those of a valid reference. */
export function applyTailRules(fields: Fields): Fields {
  if (fields.host === undefined) checkWithoutAuthority(fields);
  checkUriLength(composedLength(fields));
  return fields;
}
