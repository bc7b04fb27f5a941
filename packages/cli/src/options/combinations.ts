import { markupFlag, type Options } from './options.js';

/** The formats that have neither code nor relative links. */
const WITHOUT_MARKUP: readonly Options['format'][] = ['text', 'csv', 'json'];

/** Why flags that are each valid make no sense together, if they do not. */
export function faultIn(options: Options): string | undefined {
  const { format, files, linkify, root, local, offline, code } = options;
  if (linkify && format !== undefined && !WITHOUT_MARKUP.includes(format))
    return `--linkify takes plain text, so it cannot be used with --format ${format}`;
  if (linkify && !code) return '--linkify takes plain text, so it cannot be used with --no-code';
  if (root !== undefined && !(local ?? offline)) return '--root needs --local or --offline';
  const flag = markupFlag(options);
  if (flag === undefined) return undefined;
  if (WITHOUT_MARKUP.includes(format))
    return `${flag} needs a format with markup, so it cannot be used with --format ${format ?? ''}`;
  if ((format ?? 'auto') === 'auto' && files.includes('-'))
    return `${flag} needs --format for standard input, which has no extension to go by`;
  return undefined;
}
