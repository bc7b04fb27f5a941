import { closeSync, openSync, readSync } from 'node:fs';
import { detached } from '@urikit/find/internal';
import { onDisk } from '../../../input/file-names.js';

/** The fields by which a page chooses its own address. */
export interface FrontMatter {
  readonly id?: string;
  readonly slug?: string;
  readonly permalink?: string;
  /** Former addresses, from Jekyll's `redirect_from`. */
  readonly redirects: readonly string[];
}

const HEAD_BYTES = 16 * 1024;
const BLOCK = /^\ufeff?(---|\+\+\+)[ \t]*\r?\n([^]*?)\n\1/;
/** A field of YAML or TOML at the top level, whose value is one word or a quoted string. */
const FIELD = /^(id|slug|permalink)[ \t]*[:=][ \t]*(?:"(.+?)"|'(.+?)'|([^\s"'#>|]\S*))/gm;
/** The field's line, and the items of a list below it. */
const REDIRECTS = /^redirect_from:(.*(?:\r?\n[ \t]*-.*)*)/m;

/** Reads only the start of the file, which must be a regular one. */
export function frontMatterOf(file: string): FrontMatter {
  const head = Buffer.allocUnsafe(HEAD_BYTES);
  const descriptor = openSync(onDisk(file), 'r');
  try {
    const block = BLOCK.exec(head.toString('utf8', 0, readSync(descriptor, head)))?.[2] ?? '';
    const fields = [...block.matchAll(FIELD)].map(([, name, ...values]) => [name, detached(values.join(''))]);
    const redirects =
      REDIRECTS.exec(block)?.[1]
        ?.match(/\/[^\s"',\]]*/g)
        ?.map(detached) ?? [];
    return { ...(Object.fromEntries(fields) as Record<string, string>), redirects };
  } finally {
    closeSync(descriptor);
  }
}
