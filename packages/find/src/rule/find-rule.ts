import { InvalidArgumentError, Uri, type UriLike } from '@urikit/uri';
import { checkString, isRegExp, isSameHost, printed } from '@urikit/uri/internal';
import { checkFinder, Finder } from '../finders/finder.js';
import type { Match } from '../match.js';
import { checkSchemeName } from '../schemes/scheme-pattern.js';

/**
 * Text that a part must equal, a pattern that must occur in it, or a function that tests it. Patterns and functions
 * see the part encoded, except in `queryValue`.
 */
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

function hostMatcher(matcher: Matcher): Matcher {
  if (typeof matcher !== 'string' && typeof matcher !== 'number') return matcher;
  const wanted = Uri.fromParts({ host: printed(matcher) as string }).getHost();
  return (host) => isSameHost(host, wanted);
}

const hasHost = (matchers: readonly Matcher[]): Condition =>
  hasPart((uri) => uri.host, matchers.map(hostMatcher));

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

  /**
   * The links in `text` that meet every condition, in order.
   *
   * @example
   * FindRule.https().in('http://a.example https://b.example').map(({ start }) => start); // => [17]
   */
  in(text: string): Match[] {
    if (this.#negatesNext) throw new InvalidArgumentError('not() must be followed by a condition');
    return (this.#finder ?? new Finder())
      .findAll(text)
      .filter((match) => this.#conditions.every((meets) => meets(match)));
  }

  /** Like `in`, but gives only the `Uri` of each link. */
  urisIn(text: string): Uri[] {
    return this.in(text).map(({ uri }) => uri);
  }

  /**
   * Finds the links with `finder`, in place of a plain `Finder`. A rule sees only the schemes that its finder knows.
   *
   * @example
   * FindRule.mailto().using(new SchemelessFinder()).urisIn('Ask jo@example.com'); // mailto:jo@example.com
   */
  using(finder: Finder): FindRule {
    return new Rule(this.#conditions, checkFinder(finder), this.#negatesNext);
  }

  /**
   * Negates the next condition.
   *
   * @example
   * FindRule.not().https().urisIn('http://a.example https://b.example'); // http://a.example
   */
  not(): NegatedFindRule {
    return new Rule(this.#conditions, this.#finder, !this.#negatesNext);
  }

  /**
   * Keeps the links that pass a test of your own. It gets each link parsed, and as it is written.
   *
   * @example
   * FindRule.where((uri) => uri.path.endsWith('.pdf')).in('https://a.example/b.pdf https://a.example/c').length; // => 1
   */
  where(test: (uri: Uri, text: string) => boolean): FindRule {
    if (typeof test !== 'function') throw new InvalidArgumentError('where() takes a function');
    return this.#and(({ uri, text }) => test(uri, text));
  }

  /** Tests the whole URI. A string, a `Uri` or a `URL` must equal it once both are parsed. */
  uri(...matchers: (Matcher | UriLike)[]): FindRule {
    const asMatchers = matchers.map((matcher) =>
      typeof matcher === 'object' && !isRegExp(matcher) ? new Uri(matcher).toString() : matcher,
    );
    return this.#and(hasPart(String, asMatchers, (text) => new Uri(text).toString()));
  }

  /** Tests the scheme. A string may be in any case. */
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

  /** Tests userinfo, host and port together, as in `jo@example.com:8080`. */
  authority(...matchers: Matcher[]): FindRule {
    return this.#and(hasPart((uri) => uri.host && uri.getAuthority(), matchers));
  }

  /** Tests the encoded userinfo, which is `user` or `user:password`. */
  userInfo(...matchers: Matcher[]): FindRule {
    return this.#and(hasPart((uri) => uri.userInfo, matchers));
  }

  /** Tests the encoded user name. */
  user(...matchers: Matcher[]): FindRule {
    return this.#and(hasPart((uri) => uri.userInfo && uri.getUser(), matchers));
  }

  /** Tests the encoded password. */
  password(...matchers: Matcher[]): FindRule {
    return this.#and(hasPart((uri) => uri.getPassword(), matchers));
  }

  /**
   * Tests the host. A string may be in any case or script. A pattern sees the host in lower case and in ASCII.
   *
   * @example
   * FindRule.host('Bücher.example').urisIn('https://xn--bcher-kva.example/ https://a.example/').length; // => 1
   */
  host(...matchers: Matcher[]): FindRule {
    return this.#and(hasHost(matchers));
  }

  /** Tests the port, or else the scheme's default port: 443 for `https://example.com`. */
  port(...matchers: (Matcher<number> | string)[]): FindRule {
    return this.#and(hasPart((uri) => uri.getEffectivePort(), matchers as Matcher<number>[]));
  }

  /** Tests the path. A string may be encoded or plain. */
  path(...matchers: Matcher[]): FindRule {
    return this.#and(
      hasPart(
        (uri) => uri.path,
        matchers,
        (path) => new Uri('//h').withPath(path).path.slice(path.startsWith('/') ? 0 : 1),
      ),
    );
  }

  /** Tests the whole query, without its `?`. A string may be encoded or plain. */
  query(...matchers: Matcher[]): FindRule {
    return this.#and(
      hasPart(
        (uri) => uri.query,
        matchers,
        (query) => new Uri().withQuery(query).getQuery(),
      ),
    );
  }

  /**
   * Tests the first value of `key`, as plain text. A key without `=` has the value `''`.
   *
   * @example
   * FindRule.queryValue('q', 'red fox').in('https://example.com/?q=red+fox').length; // => 1
   */
  queryValue(key: string, ...matchers: Matcher[]): FindRule {
    const name = checkString('The key', printed(key));
    return this.#and(
      hasPart((uri) => (uri.getQueryValue(name) === null ? '' : uri.getQueryValue(name)), matchers),
    );
  }

  /** Tests the fragment, without its `#`. A string may be encoded or plain. */
  fragment(...matchers: Matcher[]): FindRule {
    return this.#and(
      hasPart(
        (uri) => uri.fragment,
        matchers,
        (fragment) => new Uri().withFragment(fragment).getFragment(),
      ),
    );
  }

  /**
   * Tests the scheme and, if any hosts are given, the host. It is one condition, so `not()` negates both together.
   *
   * @example
   * FindRule.server('redis', 'cache').urisIn('redis://cache/0 redis://queue/1'); // redis://cache/0
   */
  server(scheme: string, ...hosts: Matcher[]): FindRule {
    const wanted = checkSchemeName('server()', scheme);
    const isHost = hasHost(hosts);
    return this.#and((match) => match.uri.scheme === wanted && (hosts.length === 0 || isHost(match)));
  }

  /** Short for `server('http', ...hosts)`. It does not take in https. */
  http(...hosts: Matcher[]): FindRule {
    return this.server('http', ...hosts);
  }

  /** Short for `server('https', ...hosts)`. */
  https(...hosts: Matcher[]): FindRule {
    return this.server('https', ...hosts);
  }

  /** Short for `server('ftp', ...hosts)`. */
  ftp(...hosts: Matcher[]): FindRule {
    return this.server('ftp', ...hosts);
  }

  /** Short for `server('file', ...hosts)`. */
  file(...hosts: Matcher[]): FindRule {
    return this.server('file', ...hosts);
  }

  /** Short for `server('ldap', ...hosts)`. */
  ldap(...hosts: Matcher[]): FindRule {
    return this.server('ldap', ...hosts);
  }

  /** Short for `server('ssh', ...hosts)`. */
  ssh(...hosts: Matcher[]): FindRule {
    return this.server('ssh', ...hosts);
  }

  /** Short for `server('ws', ...hosts)`. */
  ws(...hosts: Matcher[]): FindRule {
    return this.server('ws', ...hosts);
  }

  /** Short for `server('wss', ...hosts)`. */
  wss(...hosts: Matcher[]): FindRule {
    return this.server('wss', ...hosts);
  }

  /** Short for `server('mailto')`. */
  mailto(): FindRule {
    return this.server('mailto');
  }

  #and(condition: Condition): FindRule {
    const added: Condition = this.#negatesNext ? (match) => !condition(match) : condition;
    return new Rule([...this.#conditions, added], this.#finder);
  }
}

/**
 * An immutable list of conditions that picks links from a text. A method named for a part of the URI adds the
 * condition that the part satisfies one of its matchers. With no matcher, the part only has to be there.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- An alias would show no methods in the API reference.
export interface FindRule extends Rule {}

/**
 * The rule that every link meets. Each method gives a new rule with one more condition.
 *
 * @example
 * const rule = FindRule.scheme('http', 'https').not().host(/internal/);
 * rule.in('http://wiki.internal/ https://example.com/').map(({ text }) => text); // => ['https://example.com/']
 */
export const FindRule: FindRule = new Rule([], undefined);
