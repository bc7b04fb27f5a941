// What holds for every input. Jest feeds these generated text; the conformance run feeds them a public corpus.
import { isIP } from 'node:net';
import { isDeepStrictEqual } from 'node:util';
import { isUriReference } from '@hyperjump/uri';
import { type Cruft, Finder } from '@urikit/find';
import { InvalidUriError, Uri, UriNormalizer, UriResolver } from '@urikit/uri';
import { differs } from './suite.js';

/** Gives what went wrong, or nothing. */
export type Property = (input: string, base: string) => string | undefined;

/** Overrides every hook, and changes nothing. */
class Echo extends Finder {
  protected override uriRe(): RegExp {
    return super.uriRe();
  }
  protected override schemelessUriRe(): RegExp | null {
    return super.schemelessUriRe();
  }
  protected override uricSet(): string {
    return super.uricSet();
  }
  protected override cruftSet(): string {
    return super.cruftSet();
  }
  protected override decruft(candidate: string): string {
    return super.decruft(candidate);
  }
  protected override recruft(replacement: string, cruft: Cruft): string {
    return super.recruft(replacement, cruft);
  }
  protected override isSchemed(text: string): boolean {
    return super.isSchemed(text);
  }
  protected override schemelessToSchemed(text: string): string {
    return super.schemelessToSchemed(text);
  }
  protected override toUri(text: string): Uri | null {
    return super.toUri(text);
  }
}

/** Each flag is a bit, so every number up to this one is a choice of flags. */
const ALL_FLAGS = Object.values(UriNormalizer).reduce<number>((all, flag) => all | Number(flag), 0);

const finder = new Finder();
const echo = new Echo();

function unlessInvalid(make: () => Uri): Uri[] {
  try {
    return [make()];
  } catch (error) {
    if (error instanceof InvalidUriError) return [];
    throw error;
  }
}

/** A property of each `Uri` that the input gives: as it is, resolved, and normalized. */
function ofEachUri(check: (uri: Uri) => string | undefined): Property {
  return (input, base) =>
    [
      () => new Uri(input),
      () => UriResolver.resolve(base, input),
      () => UriNormalizer.normalize(input, ALL_FLAGS),
    ]
      .flatMap(unlessInvalid)
      .map(check)
      .find((fault) => fault !== undefined);
}

function hostAgrees(uri: Uri): string | undefined {
  if (!uri.scheme?.match(/^https?$/) || uri.host === undefined || !URL.canParse(uri.toString()))
    return undefined;
  const { hostname } = new URL(uri.toString());
  const isRespeltAddress = hostname.startsWith('[')
    ? uri.host.startsWith('[')
    : isIP(hostname) === 4 && /^[\da-fx.]+$/.test(uri.host);
  return isRespeltAddress ? undefined : differs(uri.host, hostname);
}

function normalizesOnce(input: string): string | undefined {
  const uri = Uri.parse(input);
  for (let flags = 0; uri !== null && flags <= ALL_FLAGS; flags++) {
    const once = UriNormalizer.normalize(uri, flags);
    const fault =
      differs(UriNormalizer.normalize(once.toString(), flags).toString(), once.toString()) ??
      differs(once.scheme, uri.scheme) ??
      (uri.host === undefined ? differs(once.getHost(), '') : undefined);
    if (fault !== undefined) return `with flags ${flags}, ${fault}`;
  }
  return undefined;
}

function relativizesBack(input: string, base: string): string | undefined {
  const [target] = unlessInvalid(() => UriResolver.resolve(base, input));
  if (!target?.isAbsolute()) return undefined;
  const relative = UriResolver.relativize(base, target).toString();
  return differs(UriResolver.resolve(base, relative).toString(), target.toString());
}

export const PROPERTIES: Readonly<Record<string, Property>> = {
  'valid, or InvalidUriError': ofEachUri((uri) => {
    // The oracle knows the grammar of IPvFuture, but throws on it.
    const text = uri.toString().replace(/\[v[\da-f]+\.[\w.~!$&'()*+,;=:-]+\]/, '[::1]');
    return isUriReference(text) ? undefined : `${text} is not valid`;
  }),
  'the string parses back': ofEachUri((uri) =>
    isDeepStrictEqual(new Uri(uri.toString()), uri) ? undefined : uri.toString(),
  ),
  'URL reads the same host': ofEachUri(hostAgrees),
  'normalizing is idempotent': normalizesOnce,
  'relativize, then resolve': relativizesBack,
  'a partition joins back': (input) =>
    differs(
      finder
        .partition(input)
        .map(({ text }) => text)
        .join(''),
      input,
    ),
  'calling super changes nothing': (input) =>
    differs(JSON.stringify(echo.findAll(input)), JSON.stringify(finder.findAll(input))),
};
