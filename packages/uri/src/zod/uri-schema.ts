import * as z from 'zod';
import { $constructor } from 'zod/v4/core';
import { checkArray, checkChoice, checkKeys, checkString, hasTag, isRegExp, printed } from '../arguments.js';
import { checkScheme } from '../syntax/scheme-and-port.js';
import { InvalidArgumentError, InvalidUriError } from '../errors.js';
import { matchesHost } from '../host/host-pattern.js';
import { UriComparator } from '../operations/comparator.js';
import { toUri } from '../value/convert.js';
import { Iri } from '../value/iri.js';
import { textIfUri } from '../value/text.js';
import { Uri } from '../value/uri.js';

/** The name of a check, as an issue has it in `params.constraint`. `syntax` is for text that does not parse. */
export type UriConstraint =
  'syntax' | 'absolute' | 'schemes' | 'hosts' | 'credentials' | 'origins' | 'requireHost';

/** What `uriSchema` and `iriSchema` demand beyond valid syntax. By default they demand nothing more. */
export interface UriSchemaOptions {
  /** `true` demands a scheme, and `false` a reference with neither scheme nor host. By default any will do. */
  absolute?: boolean;
  /** The schemes that are allowed, without their colons and in any case. A relative reference then fails. */
  schemes?: readonly string[];
  /** Names, `*.example.com` for any subdomain, or patterns, which see lower-case A-labels. */
  hosts?: readonly (string | RegExp)[];
  /** The exact origins that are allowed, such as `https://example.com:8443`. A relative reference then fails. */
  origins?: readonly string[];
  /** `true` demands a host. Without it `https:foo` passes `schemes`, though browsers take `foo` for its host. */
  requireHost?: boolean;
  /** `false` forbids userinfo, and `true` demands it. */
  credentials?: boolean;
  /** Messages in place of the standard ones. */
  messages?: Readonly<Partial<Record<UriConstraint, string>>>;
}

interface Check {
  readonly constraint: UriConstraint;
  readonly message: string;
  readonly holds: (uri: Uri) => boolean;
}

const CONSTRAINTS = ['absolute', 'schemes', 'hosts', 'origins', 'requireHost', 'credentials'];

function hostTest(allowed: string | RegExp): (host: string) => boolean {
  const pattern = isRegExp(allowed)
    ? allowed
    : Uri.fromParts({ host: checkString('A host', printed(allowed)) }).getHost();
  return (host) => matchesHost(pattern, host);
}

function checkOrigin(given: string): Uri {
  const origin = Uri.parse(checkString('An origin', printed(given)));
  if (
    origin?.getOrigin() &&
    !origin.host?.includes('*') &&
    origin.withoutTrailingSlash().equals(origin.getOrigin() ?? '')
  )
    return origin;
  throw new InvalidArgumentError(
    'An origin is a scheme, a host and any port, as in https://example.com:8443. For a wildcard, use hosts',
  );
}

function* checksFor({
  absolute,
  schemes,
  hosts,
  origins,
  requireHost,
  credentials,
}: UriSchemaOptions): Generator<Check> {
  checkChoice('requireHost', requireHost, [true, false]);
  checkChoice('absolute', absolute, [true, false]);
  checkChoice('credentials', credentials, [true, false]);
  if (absolute === true)
    yield {
      constraint: 'absolute',
      message: 'Must be absolute, with a scheme',
      holds: (uri) => uri.isAbsolute(),
    };
  if (absolute === false) {
    yield {
      constraint: 'absolute',
      message: 'Must be relative, with no scheme or host',
      holds: (uri) => (uri.scheme ?? uri.host) === undefined,
    };
  }
  if (schemes !== undefined) {
    const names = checkArray('schemes', schemes).map((scheme) =>
      checkScheme(checkString('A scheme', scheme)),
    );
    yield {
      constraint: 'schemes',
      message: `The scheme must be ${names.join(' or ')}`,
      holds: (uri) => names.includes(uri.getScheme()),
    };
  }
  if (hosts !== undefined) {
    const tests = checkArray('hosts', hosts).filter(Boolean).map(hostTest);
    yield {
      constraint: 'hosts',
      message: 'The host is not an allowed one',
      holds: ({ host }) => !!host && tests.some((test) => test(host)),
    };
  }
  if (origins !== undefined) {
    const allowed = checkArray('origins', origins).map(checkOrigin);
    yield {
      constraint: 'origins',
      message: 'The origin is not an allowed one',
      holds: (uri) => allowed.some((origin) => !UriComparator.isCrossOrigin(origin, uri)),
    };
  }
  if (requireHost)
    yield { constraint: 'requireHost', message: 'Must have a host', holds: ({ host }) => !!host };
  if (credentials !== undefined) {
    const message = `Must ${credentials ? '' : 'not '}have credentials`;
    yield {
      constraint: 'credentials',
      message,
      holds: (uri) => (uri.userInfo !== undefined) === credentials,
    };
  }
}

/** A string schema that reads a `URL`, a `Uri` or an `Iri` as its text. A pipe in front would not be a `ZodString`. */
const UriText = $constructor<z.ZodString>('UriText', (schema, definition) => {
  const base: $constructor<z.ZodString> = z.ZodString;
  base.init(schema, definition);
  const parseString = schema._zod.parse.bind(schema._zod);
  schema._zod.parse = (payload, context) => {
    payload.value = textIfUri(payload.value) ?? (payload.value as unknown);
    return parseString(payload, context);
  };
});

function referenceSchema<Value extends Uri | Iri>(
  Kind: new (input: string) => Value,
  name: 'uri' | 'iri',
  options: UriSchemaOptions,
): z.ZodCodec<z.ZodString, z.ZodType<Value, Value>> {
  checkKeys('Schema options', options, [...CONSTRAINTS, 'messages']);
  const { messages = {} } = options;
  checkKeys('Messages', messages, ['syntax', ...CONSTRAINTS]);
  const checks = [...checksFor(options)];
  const format = options.absolute || options.schemes || options.origins ? name : `${name}-reference`;

  // Not `z.instanceof`, which `toJSONSchema` refuses. As JSON, the value is a string too.
  const output = z
    .unknown()
    .superRefine((value, context) => {
      // By its tag, so that a value from another copy of urikit counts.
      if (!(value instanceof Kind) && !hasTag(value, name === 'uri' ? 'Uri' : 'Iri')) {
        context.addIssue({ code: 'custom', message: `Must be an instance of ${Kind.name}` });
        return;
      }
      for (const { constraint, message, holds } of checks) {
        if (!holds(toUri(value as Value)))
          context.addIssue({
            code: 'custom',
            message: messages[constraint] ?? message,
            params: { constraint },
          });
      }
    })
    .meta({ type: 'string', format });

  return z.codec(new UriText({ type: 'string' }).meta({ format }), output as z.ZodType<Value, Value>, {
    decode(text, payload) {
      try {
        return new Kind(text);
      } catch (error) {
        if (!(error instanceof InvalidUriError)) throw error;
        payload.issues.push({
          code: 'custom',
          input: text,
          message: messages.syntax ?? error.message,
          params: { constraint: 'syntax' },
        });
        return z.NEVER;
      }
    },
    encode: (value) => value.toString(),
  });
}

/**
 * A codec from a string to a `Uri` and back. It reads a `URL`, a `Uri` or an `Iri` as its text. Each constraint
 * that fails adds an issue of its own, with its name in `params.constraint`.
 *
 * @example
 * uriSchema({ schemes: ['https'], credentials: false }).parse('https://example.com/a b').path; // => '/a%20b'
 */
export function uriSchema(options: UriSchemaOptions = {}): z.ZodCodec<z.ZodString, z.ZodType<Uri, Uri>> {
  return referenceSchema(Uri, 'uri', options);
}

/**
 * Like `uriSchema`, but it gives an `Iri`, which keeps characters that are not ASCII.
 *
 * @example
 * iriSchema({ absolute: true }).parse('https://example.com/café').path; // => '/café'
 */
export function iriSchema(options: UriSchemaOptions = {}): z.ZodCodec<z.ZodString, z.ZodType<Iri, Iri>> {
  return referenceSchema(Iri, 'iri', options);
}
