// The second stage: the rules that tell a host from a file, a piece of code or a version, which can have the same shape.
import type { Surroundings } from '../../match.js';
import { isInCodeLine, touchesCode } from './code-context.js';
import { isWww } from './labels.js';
import {
  isCodeObject,
  isCodeRoot,
  isWordEnding,
  isFileStem,
  isHouseholdName,
  isInnerEnding,
  isMostlyFileEnding,
  isMostlyProperty,
  isSharedEnding,
} from './word-lists.js';

/** A host as it is written, taken apart. */
interface Sighting {
  /** `docs.example.com` */
  readonly name: string;
  /** `com`, in lower case. */
  readonly ending: string;
  /** `example` */
  readonly stem: string;
  readonly hasPath: boolean;
  readonly hasPort: boolean;
  readonly around: Surroundings;
}

type Rule = (sighting: Sighting) => boolean;

const HOST = /^(?:\/\/)?((?:[^/?#:@.]*\.)*([^/?#:@.]*)\.([^/?#:@.]*))(?=$|[/?#]|:\d)(:\d{2,5})?(\/(?![*/]))?/;

/** `@jo:example.org` and `#room:example.org` are names on Matrix. */
const isMatrixId: Rule = ({ hasPath, around }) =>
  !hasPath && /(?<![\w/])[@#!$][\w.=/-]+:$/.test(around.before);

// Four numbers.

const VERSION_WORD =
  /(?:\b(?:ver(?:sion)?|release|(?:sub)?section|chapter|(?:sub)?clause|build|firmware|oid)s?|§)(?:\W{1,3}(?:to|is|was|of|from|number))?\W{0,3}$|(?:==|[<>~]=) ?$/i;

/** `version 1.2.3.4`, `OID 2.5.4.6`, `pkg==1.2.3.4`. */
const isVersion: Rule = ({ around }) => VERSION_WORD.test(around.before);

/** No host's address ends in 0, so `4.5.1.0` is a version or a network. */
const endsInZero: Rule = ({ ending }) => ending === '0';

// Names.

/** No file or property ends like this, and `example` is kept for hosts (RFC 2606). */
function isSurelyHost({ name, ending, stem }: Sighting): boolean {
  if (/^(?:com|org|edu|gov)$|^xn--|[^\0-\x7f]/.test(ending)) return !/^(?:this|self)\.\w+$/.test(name);
  const isSecondLevel = ending.length === 2 && /\.(?:com?|org|net|edu|gov|ac)\.\w\w$/i.test(name);
  return (
    isSecondLevel ||
    isWww(name) ||
    isHouseholdName(name.toLowerCase()) ||
    (stem === 'example' && !isMostlyFileEnding(ending) && name.endsWith(ending))
  );
}

/** `done.Now` lacks a space, and `System.IO` is code. `EXAMPLE.NET` is a host that is shouted, but `ASP.NET` is not. */
const hasCapitalEnding: Rule = ({ name, ending }) =>
  !name.endsWith(ending) &&
  (!/^(?!(?:ADO|ASP)\.NET)[^a-z]*[A-Z]{3}\.(?:NET|INFO|[A-Z]{2})$/.test(name) ||
    isSharedEnding(ending) ||
    isMostlyFileEnding(ending) ||
    ending === 'id');

/** Whether what stands before the ending is like a file's name: `Makefile`, `config.h`, `iTerm`, `80-wifi`, `libxml2`. */
function hasFileStem({ name, stem, ending }: Sighting): boolean {
  const base = name.slice(0, -ending.length - 1);
  // A sentence may start with `Amazon.in`. Perl's files and a Mac's programs have capitals of their own.
  const hasCapital = (/^(?:in|am|info|br)$/.test(ending) ? /.[A-Z]/ : /[A-Z]/).test(base);
  const isNumbered = /^\d+-|\d\.\d+$/.test(base);
  const isOfItsKind =
    ending === 'pl' ? /^(?:\d+|..?)$/.test(base) : ending === 'la' && base.startsWith('lib');
  return (
    hasCapital ||
    isNumbered ||
    isOfItsKind ||
    isFileStem(base.toLowerCase()) ||
    (base !== stem && isInnerEnding(stem))
  );
}

/** `setup.py`, and `main.rs:10`, whose port is a line. A path makes it a site, as in `lib.rs/crates`. */
const isFile: Rule = (sighting) => {
  const { ending, stem, hasPath } = sighting;
  if (!isMostlyFileEnding(ending) && !isSharedEnding(ending)) return false;
  if (hasPath) return /[A-Z]/.test(stem) && hasFileStem(sighting);
  return isMostlyFileEnding(ending) || hasFileStem(sighting);
};

/** `rows.map(` is a call: no sentence puts a bracket straight after a domain. */
const isCall: Rule = ({ hasPath, around }) => !hasPath && /^\((?![^\0-\x7f])/.test(around.after);

/** `this.io`, `user.name/x`, `java.net`: the name starts with what code starts with. */
const hasCodeObject: Rule = ({ name, stem, ending }) =>
  isCodeRoot(name.slice(0, name.indexOf('.'))) ||
  (isCodeObject(stem) && name.length === stem.length + 1 + ending.length);

/** `event.target`, `myObject.ai`, `e.top`. A path or a port makes it a site. */
const isProperty: Rule = ({ name, stem, ending, hasPath, hasPort }) =>
  !hasPath &&
  !hasPort &&
  (isMostlyProperty(ending) ||
    /(?:^|\.)[a-z]+[A-Z]/.test(name) ||
    (isWordEnding(ending) && stem.length === 1 && !/\d/.test(stem) && ending !== 'ws'));

/** In code, a name needs a path, a port or a hyphen. One that ends in a word needs them anywhere on such a line. */
const isInCode: Rule = ({ name, stem, ending, hasPath, hasPort, around }) =>
  !hasPath &&
  !hasPort &&
  (touchesCode(around)
    ? !stem.includes('-') || stem.length < 6
    : (isWordEnding(ending) || name.length < 5) && isInCodeLine(around));

const NUMBER_RULES = [isVersion, endsInZero];
const NAME_RULES = [hasCapitalEnding, isFile, isCall, hasCodeObject, isProperty, isInCode];

/** Whether `text`, which has the shape of a host, is more likely something else. An address never is. */
export function isLookalike(text: string, around: Surroundings): boolean {
  const [, name, stem = '', ending = '', port, path] = HOST.exec(text.slice(0, 300)) ?? [];
  if (name === undefined) return false;
  const sighting = {
    name,
    stem,
    ending: ending.toLowerCase(),
    hasPath: path !== undefined,
    hasPort: port !== undefined,
    around,
  };
  const applies = (rule: Rule): boolean => rule(sighting);
  if (isMatrixId(sighting)) return true;
  if (/^\d+$/.test(ending)) return !sighting.hasPath && !sighting.hasPort && NUMBER_RULES.some(applies);
  return !isSurelyHost(sighting) && NAME_RULES.some(applies);
}
