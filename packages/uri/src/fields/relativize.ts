import { copyFields, type Fields, sameAuthority, sameFields } from './fields.js';
import { asRelativePath, keepAsPath } from '../path/position.js';
import { removeDotSegments } from '../path/dot-segments.js';
import { resolveFields } from './resolve.js';

function relativePath(basePath: string, targetPath: string): string {
  const from = removeDotSegments(basePath.slice(0, basePath.lastIndexOf('/') + 1))
    .split('/')
    .slice(0, -1);
  const to = targetPath.split('/');
  let shared = 0;
  while (shared < from.length && shared < to.length - 1 && from[shared] === to[shared]) shared++;
  return asRelativePath('../'.repeat(from.length - shared) + to.slice(shared).join('/'));
}

/** The ways to write `target`, from the one that says least to the one that says most. */
function* spellings(base: Fields, target: Fields): Generator<Fields> {
  if (base.scheme !== target.scheme) return;
  if (sameAuthority(base, target)) {
    const local = { ...target, scheme: undefined, userInfo: undefined, host: undefined, port: undefined };
    yield { ...local, path: '', query: undefined };
    yield { ...local, path: '' };
    yield { ...local, path: relativePath(base.path || (base.host === undefined ? '' : '/'), target.path) };
    if (target.path.startsWith('/')) yield { ...local, path: keepAsPath(target.path, undefined) };
  }
  if (target.host !== undefined) yield { ...target, scheme: undefined };
}

/** The first spelling that resolves to the target, so the round trip holds by construction. */
export function relativizeFields(base: Fields, target: Fields): Fields {
  const whole = copyFields(target);
  // A relative-path target is already relative, to a base that nobody has named.
  if (target.scheme === undefined && target.host === undefined && !target.path.startsWith('/')) return whole;
  // Resolving removes dot segments, so a target that has some comes back only if the base has the same path.
  const goal =
    target.path === base.path
      ? whole
      : { ...whole, path: keepAsPath(removeDotSegments(target.path), target.host) };
  for (const spelling of spellings(base, goal)) {
    if (sameFields(resolveFields(base, spelling), goal)) return spelling;
  }
  return whole;
}
