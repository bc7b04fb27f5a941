import { readFile } from 'node:fs/promises';
import { UrikitError } from '@urikit/uri';
import { decodeCharset } from '@urikit/uri/internal';
import * as z from 'zod';
import { markedCharset, messageOf, replaceFile } from '@urikit/http/internal';

/** A copy of one cookie in a jar. */
export interface Cookie {
  /** The name, in which case matters. */
  readonly name: string;
  /** The value as the server sent it. Nothing is decoded. */
  readonly value: string;
  /** The host or domain that it is sent to, in lower case and without a leading dot. */
  readonly domain: string;
  /** Whether it is kept from subdomains, as it is when the server named no `Domain`. */
  readonly hostOnly: boolean;
  /** It is sent to this path and those under it. */
  readonly path: string;
  /** When it expires, by `Max-Age` or `Expires`. It is null for a session cookie. */
  readonly expires: Date | null;
  /** Whether it is sent only over https. */
  readonly secure: boolean;
  /** Whether the server marked it `HttpOnly`. The client sends it either way. */
  readonly httpOnly: boolean;
  /** `strict`, `lax` or `none`, or null if the server did not say. The client sends it either way. */
  readonly sameSite: string | null;
}

/**
 * A cookie file that cannot be read or written (`io`), is damaged (`invalid-file`) or has another version of the
 * format (`unknown-version`). The file is left as it is.
 *
 * @example
 * import { tmpdir } from 'node:os';
 * // A folder is no cookie file.
 * await CookieJar.load(tmpdir()); // throws CookieFileError
 */
export class CookieFileError extends UrikitError<'io' | 'invalid-file' | 'unknown-version'> {
  override name = 'CookieFileError';
}

const FORMAT = 'urikit-cookies';
const VERSION = 1;

/** What a name or a value can be in a `Cookie` header. */
export const COOKIE_TEXT = /^[\t -:<-~\x80-\xff]*$/;

const headerText = z.string().regex(COOKIE_TEXT);
const HEAD = z.object({ format: z.literal(FORMAT), version: z.int() });
const CONTENT = z.object({
  cookies: z.array(
    z.object({
      name: headerText,
      value: headerText,
      domain: z.string().min(1),
      hostOnly: z.boolean(),
      path: z.string().startsWith('/'),
      expires: z.iso
        .datetime({ offset: true })
        .transform((text) => new Date(text))
        .nullable(),
      secure: z.boolean(),
      httpOnly: z.boolean(),
      sameSite: z.string().nullable(),
    }),
  ),
});

/** An editor may have added a byte-order mark, or saved the file as UTF-16. */
function parseJson(bytes: Buffer): unknown {
  const charset =
    markedCharset(bytes) ?? (bytes[0] === 0 ? 'utf-16be' : bytes[1] === 0 ? 'utf-16le' : 'utf-8');
  try {
    return JSON.parse(decodeCharset(bytes, charset, { fatal: true }).replace(/^\ufeff/, ''));
  } catch {
    // The parser's message quotes the file.
    return undefined;
  }
}

/** A file that is not there, or is empty, has no cookies. */
export async function readCookieFile(path: string | URL): Promise<Cookie[]> {
  const bytes = await readFile(path).catch((cause: unknown) => {
    if ((cause as NodeJS.ErrnoException).code === 'ENOENT') return Buffer.alloc(0);
    throw new CookieFileError('io', `Cannot read ${String(path)}: ${messageOf(cause)}`, { cause });
  });
  if (bytes.length === 0) return [];
  const json = parseJson(bytes);
  const version = HEAD.safeParse(json).data?.version;
  if (version === undefined)
    throw new CookieFileError('invalid-file', `${String(path)} is no cookie file of urikit, or is damaged`);
  if (version !== VERSION)
    throw new CookieFileError(
      'unknown-version',
      `${String(path)} has format version ${version}; this urikit reads ${VERSION}`,
    );
  const { data, error } = CONTENT.safeParse(json);
  if (data !== undefined) return data.cookies;
  throw new CookieFileError(
    'invalid-file',
    `${String(path)} is damaged at ${error.issues[0]?.path.join('.') ?? 'cookies'}`,
  );
}

export async function writeCookieFile(path: string | URL, cookies: readonly Cookie[]): Promise<void> {
  const text = `${JSON.stringify({ format: FORMAT, version: VERSION, cookies }, null, 2)}\n`;
  await replaceFile(path, text, 0o600).catch((cause: unknown) => {
    throw new CookieFileError('io', `Cannot write ${String(path)}: ${messageOf(cause)}`, { cause });
  });
}
