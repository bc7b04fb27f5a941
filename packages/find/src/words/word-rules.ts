import { Finder } from '../finders/finder.js';
import { lazy } from '../patterns.js';

/**
 * A type and the test for it. Two types are special: a fragment that passes `skip` is dropped, and `substitute`
 * gives the text that later rules see in the fragment's place.
 */
export type WordRule =
  | readonly [type: string, test: RegExp | ((fragment: string) => boolean)]
  | readonly [type: 'substitute', rewrite: (fragment: string) => string];

const finder = lazy(() => new Finder({ schemes: 'any' }));

/** A pattern for a whole fragment, but for the quotes and punctuation of the sentence around it. */
function fragment(...forms: string[]): RegExp {
  return new RegExp(`^[("'\`[<“‘]{0,4}(?:${forms.join('|')})(?:['’]s)?[)"'\`\\]>”’.,;:!?]{0,6}$`);
}

const URL_LINK: WordRule = ['url_link', (text) => finder().findAll(text).length > 0];
const PATHS = ['(?:~|\\.{1,2})?/[\\w.@$-]\\S*', '[A-Za-z]:[\\\\/]\\S*', '(?:\\\\|\\.{1,2})\\\\\\w\\S*'];

export const PERL_RULES: readonly WordRule[] = [
  URL_LINK,
  ['path_name', fragment(...PATHS)],
  ['module', fragment('[A-Za-z_]\\w*(?:::\\w+){1,99}')],
];

const SOURCE_FILE = '[\\w./-]+\\.(?:[cm]?[jt]sx?|json|md|css|html|ya?ml)';
const NAME = '[A-Za-z_$][\\w$]*';

export const JAVASCRIPT_RULES: readonly WordRule[] = [
  URL_LINK,
  ['module', fragment('@[\\w-]+/[\\w./@^~-]+', 'node:[\\w/]+', '[\\w-]+@[\\^~]?\\d[\\w.-]*')],
  ['path_name', fragment(...PATHS, `(?!Node\\.js)${SOURCE_FILE}`)],
  [
    'identifier',
    // A call, a member, camelCase, and a name with `_` or `$` in it. `e.g.` has only single letters.
    fragment(
      `${NAME}(?:\\.${NAME}){0,99}\\(\\S*`,
      `(?=[\\w$]{2})${NAME}(?:\\.${NAME}){1,99}`,
      `(?=[\\w$]{0,99}(?:[a-z][A-Z]|[_$][A-Za-z]))${NAME}`,
    ),
  ],
];
