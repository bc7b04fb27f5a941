// Secrets that are known by a fixed shape around them.
import { suggestsSecret } from './keys.js';
import type { Span } from './span.js';

const ARGUMENT = String.raw`(?<secret>"[^"\n]*"|'[^'\n]*'|[^\s-]\S*)`;

/** Each ends with its `secret`. Where one has a `key`, that must suggest a secret. */
const SHAPES = [
  // A token in place of a user, with no password or a dummy: `https://ghp_16C7e42F292c6912E7710c8@host`.
  /\/\/(?=[\w-]{0,255}\d)(?<secret>[\w-]{20,256})(?=(?::(?:x-oauth-basic|x)?)?@)/gi,
  // Redis clients read a lone name as the password.
  /rediss?:\/\/(?<secret>[^\s:/@][^\s:/@]*)(?=@[^@:]{0,253}(?::\d|[\s/]|$))/gi,
  // `--password hunter2` and `curl -u jo:hunter2`.
  new RegExp(String.raw`(?<!\S)--(?<key>[\w-]{1,64}) ${ARGUMENT}`, 'g'),
  new RegExp(String.raw`(?<!\S)(?:-u|--user|--proxy-user) [^\s:]{1,256}:${ARGUMENT}`, 'g'),
  // `<password>hunter2</password>`.
  /<(?<key>[\w:-]{1,64})>(?<secret>[^<][^<]*)(?=<\/)/g,
];

export function* shapeSpans(text: string): Generator<Span> {
  for (const shape of SHAPES) {
    for (const { 0: whole, index, groups: { key, secret = '' } = {} } of text.matchAll(shape)) {
      const end = index + whole.length;
      const start = end - secret.length;
      if (key === undefined || suggestsSecret(key)) yield { delimiter: start - 1, start, end };
    }
  }
}
