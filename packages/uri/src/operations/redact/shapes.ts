// Secrets that are known by a fixed shape around them.
import { isNamed, suggestsSecret } from './keys.js';
import type { Span } from './span.js';

const ARGUMENT = String.raw`(?<secret>"[^"\n]*"|'[^'\n]*'|[^\s-]\S*)`;
/** JSON may write a slash as `\/`. */
const SLASH = String.raw`\\?\/`;
const ID = String.raw`[\w-]{1,64}${SLASH}`;
const TOKEN = String.raw`(?<secret>[\w-][\w-]*)`;
const SLACK = String.raw`hooks\.slack(?:-gov)?\.com(?::443)?${SLASH}`;
const DISCORD = String.raw`discord(?:app)?\.com(?::443)?${SLASH}api${SLASH}(?:v\d{1,2}${SLASH})?`;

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
  // The token in the path of a webhook. Telegram's `/bot123:token` may be on any host, since people run that server.
  new RegExp(`${SLACK}(?:workflows${SLASH})?(?:${ID}){3}${TOKEN}`, 'gi'),
  new RegExp(`${DISCORD}(?:webhooks|interactions)${SLASH}${ID}${TOKEN}`, 'gi'),
  new RegExp(String.raw`(?:(?<!\/\\?)\/|%2F)bot\d{1,20}(?::|%3A)${TOKEN}`, 'gi'),
];

export function* shapeSpans(text: string, names: readonly string[]): Generator<Span> {
  for (const shape of SHAPES) {
    for (const { 0: whole, index, groups: { key, secret = '' } = {} } of text.matchAll(shape)) {
      const end = index + whole.length;
      const start = end - secret.length;
      if (key === undefined || suggestsSecret(key) || isNamed(key, names))
        yield { delimiter: start - 1, start, end };
    }
  }
}
