import { InvalidArgumentError, Uri, type UriLike } from '@urikit/uri';
import { checkString, isRegExp } from '@urikit/uri/internal';
import { checkFinder, Finder } from '../finders/finder.js';
import type { Match } from '../match.js';
import { checkSchemeName } from '../schemes/scheme-pattern.js';

/** Text that a part must equal, a pattern that must occur in it, or a test. */
export type Matcher<Value = string> = Value | RegExp | ((value: Value, uri: Uri) => boolean);

/** A rule that `not()` has left waiting for the condition to negate. */
export type NegatedFindRule = Omit<FindRule, 'in' | 'urisIn' | 'using'>;

type Condition = (match: Match) => boolean;
type Part<Value> = (uri: Uri) => Value | null | undefined;

function toTest<Value>(
  matcher: Matcher<Value>,
  spell: (text: string) => string,
): (value: Value, uri: Uri) => boolean {
  if (typeof matcher === 'function') return matcher as (value: Value, uri: Uri) => boolean;
  // `search` ignores `lastIndex`, so a pattern with the `g` flag gives the same answer each time.
  if (isRegExp(matcher)) return (value) => String(value).search(matcher) >= 0;
  if (typeof matcher !== 'string' && typeof matcher !== 'number') {
    throw new InvalidArgumentError('A rule takes strings, numbers, patterns and functions');
  }
  const wanted = spell(String(matcher));
  return (value) => String(value) === wanted;
}

/** The part is there, and satisfies one of the matchers if there are any. */
function hasPart<Value>(
  part: Part<Value>,
  matchers: readonly Matcher<Value>[],
  spell: (text: string) => string = String,
): Condition {
  const tests = matchers.map((matcher) => toTest(matcher, spell));
  return ({ uri }) => {
    const value = part(uri);
    return (
      value !== undefined && value !== null && (tests.length === 0 || tests.some((test) => test(value, uri)))
    );
  };
}

const hasHost = (matchers: readonly Matcher[]): Condition =>
  hasPart(
    (uri) => uri.host,
    matchers,
    (host) => Uri.fromParts({ host }).getHost(),
  );

class Rule {
  readonly #conditions: readonly Condition[];
  readonly #finder: Finder | undefined;
  readonly #negatesNext: boolean;

  constructor(conditions: readonly Condition[], finder: Finder | undefined, negatesNext = false) {
    this.#conditions = conditions;
    this.#finder = finder;
    this.#negatesNext = negatesNext;
    Object.freeze(this);
  }

  /** The links in `text` that meet every condition. */
  in(text: string): Match[] {
    if (this.#negatesNext) throw new InvalidArgumentError('not() must be followed by a condition');
    return (this.#finder ?? new Finder())
      .findAll(text)
      .filter((match) => this.#conditions.every((meets) => meets(match)));
  }

  urisIn(text: string): Uri[] {
    return this.in(text).map(({ uri }) => uri);
  }

  /** Finds the links with `finder`, in place of a plain `Finder`. */
  using(finder: Finder): FindRule {
    return new Rule(this.#conditions, checkFinder(finder), this.#negatesNext);
  }

  /** Negates the next condition. */
  not(): NegatedFindRule {
    return new Rule(this.#conditions, this.#finder, !this.#negatesNext);
  }

  /** A condition on the whole link. */
  where(test: (uri: Uri, text: string) => boolean): FindRule {
    if (typeof test !== 'function') throw new InvalidArgumentError('where() takes a function');
    return this.#and(({ uri, text }) => test(uri, text));
  }

  uri(...matchers: (Matcher | UriLike)[]): FindRule {
    const asMatchers = matchers.map((matcher) =>
      typeof matcher === 'object' && !isRegExp(matcher) ? new Uri(matcher).toString() : matcher,
    );
    return this.#and(hasPart(String, asMatchers, (text) => new Uri(text).toString()));
  }

  scheme(...matchers: Matcher[]): FindRule {
    return this.#and(
      hasPart(
        (uri) => uri.scheme,
        matchers,
        (scheme) => scheme.toLowerCase(),
      ),
    );
  }

  /** Another name for `scheme`. */
  protocol(...matchers: Matcher[]): FindRule {
    return this.scheme(...matchers);
  }

  authority(...matchers: Matcher[]): FindRule {
    return this.#and(hasPart((uri) => uri.host && uri.getAuthority(), matchers));
  }

  userInfo(...matchers: Matcher[]): FindRule {
    return this.#and(hasPart((uri) => uri.userInfo, matchers));
  }

  user(...matchers: Matcher[]): FindRule {
    return this.#and(hasPart((uri) => uri.userInfo && uri.getUser(), matchers));
  }

  password(...matchers: Matcher[]): FindRule {
    return this.#and(hasPart((uri) => uri.getPassword(), matchers));
  }

  /** A string may be in any case or script; a pattern sees lower-case A-labels. */
  host(...matchers: Matcher[]): FindRule {
    return this.#and(hasHost(matchers));
  }

  /** The effective port: 443 for `https://example.com`. */
  port(...matchers: (Matcher<number> | string)[]): FindRule {
    return this.#and(hasPart((uri) => uri.getEffectivePort(), matchers as Matcher<number>[]));
  }

  path(...matchers: Matcher[]): FindRule {
    return this.#and(
      hasPart(
        (uri) => uri.path,
        matchers,
        (path) => new Uri('//h').withPath(path).path.slice(path.startsWith('/') ? 0 : 1),
      ),
    );
  }

  query(...matchers: Matcher[]): FindRule {
    return this.#and(
      hasPart(
        (uri) => uri.query,
        matchers,
        (query) => new Uri().withQuery(query).getQuery(),
      ),
    );
  }

  /** The first value of `key`, as plain text; a bare key has the value `''`. */
  queryValue(key: string, ...matchers: Matcher[]): FindRule {
    checkString('The key', key);
    return this.#and(
      hasPart((uri) => (uri.getQueryValue(key) === null ? '' : uri.getQueryValue(key)), matchers),
    );
  }

  fragment(...matchers: Matcher[]): FindRule {
    return this.#and(
      hasPart(
        (uri) => uri.fragment,
        matchers,
        (fragment) => new Uri().withFragment(fragment).getFragment(),
      ),
    );
  }

  /** A scheme and, if any are given, its hosts, as one condition. The methods below are short for this. */
  server(scheme: string, ...hosts: Matcher[]): FindRule {
    const wanted = checkSchemeName('server()', scheme);
    const isHost = hasHost(hosts);
    return this.#and((match) => match.uri.scheme === wanted && (hosts.length === 0 || isHost(match)));
  }

  http(...hosts: Matcher[]): FindRule {
    return this.server('http', ...hosts);
  }

  https(...hosts: Matcher[]): FindRule {
    return this.server('https', ...hosts);
  }

  ftp(...hosts: Matcher[]): FindRule {
    return this.server('ftp', ...hosts);
  }

  file(...hosts: Matcher[]): FindRule {
    return this.server('file', ...hosts);
  }

  ldap(...hosts: Matcher[]): FindRule {
    return this.server('ldap', ...hosts);
  }

  ssh(...hosts: Matcher[]): FindRule {
    return this.server('ssh', ...hosts);
  }

  ws(...hosts: Matcher[]): FindRule {
    return this.server('ws', ...hosts);
  }

  wss(...hosts: Matcher[]): FindRule {
    return this.server('wss', ...hosts);
  }

  mailto(): FindRule {
    return this.server('mailto');
  }

  #and(condition: Condition): FindRule {
    const added: Condition = this.#negatesNext ? (match) => !condition(match) : condition;
    return new Rule([...this.#conditions, added], this.#finder);
  }
}

// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- An alias would show no methods in the API reference.
export interface FindRule extends Rule {}

/**
 * The rule that every link meets. Each method gives a new rule with one more condition.
 *
 * @example
 * FindRule.scheme('http').not().host(/internal/).in(text);
 */
export const FindRule: FindRule = new Rule([], undefined);
