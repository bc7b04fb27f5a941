// What the rules in `false-alarms.ts` know about top-level domains and the words before them.
import { lazy } from '../../patterns.js';

function words(list: string): (word: string | undefined) => boolean {
  const set = lazy(() => new Set(list.trim().split(/\s+/)));
  return (word) => set().has(word ?? '');
}

/** Endings that are far more often a file's than a domain's: `README.md`, `setup.py`. */
export const isMostlyFileEnding = words('cab java md mk mo mov ph pm properties ps py rs sh so sv td tf zip');

/** Endings that both have in earnest: `onet.pl` and `bench.pl`. The rest of the name has to tell. */
export const isSharedEnding = words(`
  ac am app br cc cf coffee cr fish gs in inc info la ml mm network pl pub run sc st style tab tm`);

/** What people call their files, and no one a site. */
export const isFileStem = words(`
  a b app binding build changelog common conf config configure copying default example foo index init install lib license
  main makefile manifest master readme requirements run script server setup src test tests tool util utils`);

/** What stands before the last ending of a file that has two: `config.h.in`, `app.js.br`. */
export const isInnerEnding = words(
  'bash c cfg cmake conf cpp css h hpp html js json map pc pre py sh spec svg tcl txt xml yml',
);

/** Words that code reads and calls, under which hardly a site is open to the public: `rows.map`, `event.target`. */
export const isMostlyProperty = words(`
  abc active analytics audio author auto bar black blue book boot box broker build buy call case channel chrome circle
  codes compare contact data date delta diff direct discount docs dot download drive edge exchange exposed fail fast
  feedback final foo free got graphics green here hot how ing lat lease like map menu mini mobile name new next now
  observer off open parts pay phone pid pin ping pink play post prime prod prof property protection read red repair report
  rest review rich room safe save search seat secure security seek select shell show skin smart song spot star storage
  stream style tab talk target tax tel total trust weather windows zero`);

const isShortWord = words(
  'ad al as at ax by cd do id im in is it lb ls lt mp ms mv my np pe re sb sg sl sm ss sx sy tc th tk tm to tr tt tz ws',
);

/** Endings that are a property in code, and a real domain's in prose: `logger.info`, `aboutads.info`. Most are words. */
export const isWordEnding = (ending: string): boolean =>
  ending.length > 2 ? ending !== 'net' : isShortWord(ending);

/** `co.uk`, `com.my`: a country's ending with one of its own kinds before it. */
export const hasSecondLevel = (name: string): boolean =>
  /\.(?:com?|org|net|edu|gov|ac)\.[a-z]{2}$/i.test(name);

/** What code reads a property from: `os.dev`, `user.id`. */
export const isCodeObject = words(`
  api app args argv attrs browser child client config console context ctx current data doc el element entry env err error
  event file flags fs info input io item log logger logging meta node obj object opt options opts os out params parent path
  pkg prop props req request res response result root scope settings stat state stats stream token type user util utils value`);

/** What a chain of properties, or a package's name in Java or .NET, starts with. */
export const isCodeRoot = words(`
  android assert chai cls com console document expect exports global globalThis import java javax module navigator np
  org process self should super sys System that this window`);

/** Sites that everyone knows, which the rules would take for a file or for code. */
export const isHouseholdName = words(`
  astral.sh brew.sh bun.sh docs.rs esm.sh helm.sh j.mp notion.so obsidian.md ory.sh puu.sh
  surge.sh tokio.rs rustup.rs serde.rs tally.so wp.pl o2.pl`);

/** The programs on a Mac that people write about. */
export const isMacProgram = words(
  'Calendar Chrome Chromium Console Docker Electron Emacs Finder Firefox Mail Music Photos Preview Python Safari Terminal Xcode',
);

/** Endings that many sites have, and with which hardly a sentence starts in English. */
export const isCommonEnding = words(`
  com org net edu gov mil info biz io ai co dev app xyz tv fm gg eu uk de fr nl es pt ch se dk fi pl cz sk hu ro gr tr ru ua рф
  cn jp kr tw hk sg vn au nz ca mx br ar za`);
