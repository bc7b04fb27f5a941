// The second stage: the rules that tell a host from a file, a piece of code or a version, which can have the same shape.
import type { Surroundings } from '../../match.js';
import { isInCodeLine, touchesCode } from './code-context.js';
import { isWww } from './labels.js';
import { isAmidOtherScript, isInOtherScript, isRunOn } from './other-scripts.js';
import {
  hasSecondLevel,
  isCodeObject,
  isCodeRoot,
  isCommonEnding,
  isMacProgram,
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
  /** A path that starts with a capital is as likely a folder or another name: `Mail.app/Contents`, `ASP.NET/PHP`. */
  readonly hasSitePath: boolean;
  readonly hasPort: boolean;
  readonly around: Surroundings;
}

type Rule = (sighting: Sighting) => boolean;

const HOST =
  /^(?:\/\/)?((?:[^/?#:@.]*\.)*([^/?#:@.。]*)[.。]([^/?#:@.]*))(?=$|[/?#]|:\d)(:\d{2,5})?(\/(?![*/]).?)?/;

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

/** `1.2.3.4편` counts films or ranks them. An address that is so short repeats a number: `8.8.4.4`. */
const isCounting: Rule = ({ name, around }) =>
  name.length === 7 && new Set(name).size === 5 && isAmidOtherScript(around);

// Names.

/** No file or property ends like this, and `example` is kept for hosts (RFC 2606). */
function isSurelyHost({ name, ending, stem }: Sighting): boolean {
  if (/^(?:com|org|edu|gov)$|^xn--|[^\0-\x7f]/.test(ending)) return !/^(?:this|self)\.\w+$/.test(name);
  return (
    hasSecondLevel(name) ||
    isWww(name) ||
    isHouseholdName(name.toLowerCase()) ||
    (stem === 'example' && !isMostlyFileEnding(ending) && name.endsWith(ending))
  );
}

/** `done.Now` lacks a space, and `System.IO` is code. `EXAMPLE.NET` is a host that is shouted, but `ASP.NET` is not. */
const hasCapitalEnding: Rule = ({ name, ending, hasSitePath }) =>
  !name.endsWith(ending) &&
  (!hasSitePath || name.endsWith('.NET')) &&
  (!/^(?!(?:ADO|ASP)\.NET)[^a-z]*[A-Z]{3}\.(?:NET|INFO|[A-Z]{2})$/.test(name) ||
    isSharedEnding(ending) ||
    isMostlyFileEnding(ending) ||
    ending === 'id');

/** Whether what stands before the ending is like a file's name: `Makefile`, `config.h`, `iTerm`, `80-wifi`, `libxml2`. */
function hasFileStem({ name, stem, ending }: Sighting): boolean {
  const base = name.slice(0, -ending.length - 1);
  // A site's name may start with a capital, as in `Amazon.in`. Perl's and C++'s files have capitals of their own.
  const hasCapital = (/^(?:in|am|info|br|app)$/.test(ending) ? /.[A-Z]/ : /[A-Z]/).test(base);
  const isNumbered = /^\d+-|\d\.\d+$/.test(base);
  const isOfItsKind =
    (ending === 'pl' && /^(?:\d+|..?)$/.test(base)) ||
    (ending === 'app' && isMacProgram(base)) ||
    (/^(?:la|so)$/.test(ending) && base.startsWith('lib'));
  return (
    hasCapital ||
    isNumbered ||
    isOfItsKind ||
    isFileStem(base.toLowerCase()) ||
    (base !== stem && isInnerEnding(stem))
  );
}

/** `app.example.so`, under a country's ending that has many sites. A file's inner ending is short or a usual word: `jquery.min.zip`, `app.test.sh`. */
const hasSubdomain: Rule = ({ name, stem, ending }) =>
  /^(?!py|md)..$/.test(ending) &&
  /^[a-z]+\.[a-z]{4,}\.\w+$/.test(name) &&
  (stem === 'example' || !isFileStem(stem));

/** `Sign up at atuin.sh`, but not `look at deploy.sh`. */
const isPlace: Rule = ({ ending, stem, hasPort, around }) =>
  /^(?:sh|so)$/.test(ending) &&
  !hasPort &&
  !stem.includes('-') &&
  /(?:(?<!look\w* )\bat|visit|site:?) $/i.test(around.before);

/** `setup.py`, and `main.rs:10`, whose port is a line. A path, a subdomain or the word before it can make it a site. */
const isFile: Rule = (sighting) => {
  const { ending, hasPath, hasSitePath, stem } = sighting;
  if (hasSitePath || (!isMostlyFileEnding(ending) && !isSharedEnding(ending))) return false;
  if (hasPath) return /[A-Z]/.test(stem);
  return (
    hasFileStem(sighting) || (isMostlyFileEnding(ending) && !hasSubdomain(sighting) && !isPlace(sighting))
  );
};

/** `2.4.1.dev` is a version, and `5.am` a time. One number may be a site's name where the ending is no word: `360.cn`. */
const hasOnlyNumbers: Rule = ({ name, stem, ending, hasPath }) =>
  /^[\d.]+\.[^.]+$/.test(name) &&
  (/\d\.\d/.test(name) ||
    (!hasPath && (isWordEnding(ending) || (stem.length < 2 && !isCommonEnding(ending)))));

/** `rows.map(` is a call: no sentence puts a bracket straight after a domain. */
const isCall: Rule = ({ hasPath, around }) => !hasPath && /^\((?![^\0-\x7f])/.test(around.after);

/** `this.io`, `java.net`: the name starts with what a chain of properties starts with. */
const hasCodeRoot: Rule = ({ name }) => isCodeRoot(name.slice(0, name.indexOf('.')));

/** Under an ending that is neither a word nor a file's, a whole word is a site's name in prose: `element.io`, `meinBeispiel.de`. */
const isNamedInProse: Rule = ({ stem, ending, around }) =>
  isCommonEnding(ending) &&
  !isWordEnding(ending) &&
  !isSharedEnding(ending) &&
  stem.length > 3 &&
  !isFileStem(stem) &&
  !touchesCode(around) &&
  !isInCodeLine(around);

/** `user.name/x`, `myObject.top`: the name starts as a variable's does. */
const hasVariableName: Rule = (sighting) => {
  const { name, stem, ending, hasPath, hasPort } = sighting;
  const isObject = isCodeObject(stem) && name.length === stem.length + 1 + ending.length;
  const isCamelCase = !hasPath && !hasPort && /(?:^|\.)[a-z]+[A-Z]/.test(name);
  return (isObject || isCamelCase) && !isNamedInProse(sighting);
};

/** `event.target`, `e.top`. A path or a port makes it a site. */
const isProperty: Rule = ({ stem, ending, hasPath, hasPort }) =>
  !hasPath &&
  !hasPort &&
  (isMostlyProperty(ending) ||
    (isWordEnding(ending) && stem.length === 1 && !/\d/.test(stem) && ending !== 'ws'));

/** In code, a name needs a path, a port or a hyphen. One that ends in a word needs them anywhere on such a line. */
const isInCode: Rule = ({ name, stem, ending, hasPath, hasPort, around }) =>
  !hasPath &&
  !hasPort &&
  (touchesCode(around)
    ? !stem.includes('-') || stem.length < 6
    : (isWordEnding(ending) || name.length < 5) && isInCodeLine(around));

const NUMBER_RULES = [isVersion, endsInZero, isCounting];
const NAME_RULES = [
  hasCapitalEnding,
  isFile,
  hasOnlyNumbers,
  isCall,
  hasCodeRoot,
  hasVariableName,
  isProperty,
  isInCode,
];

/** Whether `text`, which has the shape of a host, is more likely something else. An address never is. */
export function isLookalike(text: string, around: Surroundings): boolean {
  const [, name, stem = '', ending = '', port, path] = HOST.exec(text.slice(0, 300)) ?? [];
  if (name === undefined) return false;
  const sighting = {
    name,
    stem,
    ending: ending.toLowerCase(),
    hasPath: path !== undefined,
    hasSitePath: path !== undefined && !/[A-Z]/.test(path),
    hasPort: port !== undefined,
    around,
  };
  const applies = (rule: Rule): boolean => rule(sighting);
  if (isMatrixId(sighting)) return true;
  if (/^\d+$/.test(ending)) return !sighting.hasPath && !sighting.hasPort && NUMBER_RULES.some(applies);
  if (isInOtherScript(name) && !sighting.hasPath && !isWww(name) && isRunOn(stem, sighting.ending, around))
    return true;
  return !isSurelyHost(sighting) && NAME_RULES.some(applies);
}
