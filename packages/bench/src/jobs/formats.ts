import type { Job } from '../job.js';
import { COMMAND, peakMemory, run, TEXT_BYTES, withFile } from './command.js';

const LINK = 'https://example.com/items/7?a=1&b=2';
const PROSE = `The same few words stand here over and over, and then ${LINK} does. `;
const ESCAPED = PROSE.replaceAll('/', '\\/').replace('&', '\\u0026');
const ROW = `Some name,${LINK},12,2026-01-02,"a note, with ""quotes"""\n`;
const RECORD = `{"id":12,"tags":["a","b"],"note":"${ESCAPED}"}`;
const QUOTED_PRINTABLE = `${PROSE.replaceAll('=', '=3D').replace('items', 'it=\nems')}\n`;
const CYRILLIC = `${encodeURI('слова '.repeat(2)).replaceAll('%', '=')}=\n`.repeat(10);
const BASE64 = `${Buffer.from(PROSE.repeat(3)).toString('base64').replace(/.{76}/g, '$&\n')}\n`;
const encodedAs = (encoding: string): string => `To: jo\nContent-Transfer-Encoding: ${encoding}\n\n`;

/** A file is its head, its unit as often as that fits, and its tail. */
type Shape = readonly [format: string, head: string, unit: string, tail?: string];

const SHAPES: Readonly<Record<string, Shape>> = {
  'CSV, rows': ['csv', '', ROW],
  'CSV, one line': ['csv', '', ROW.replace('\n', ',')],
  'CSV, one cell': ['csv', 'a,b\n1,"', PROSE, '"\n'],
  'CSV, an unclosed quote': ['csv', 'a,"', `${LINK},12\n`],
  'CSV, stray quotes': ['csv', '', `"Big" Ltd,${LINK},12\n`],
  'JSON Lines': ['json', '', `${RECORD}\n`],
  'JSON, one line': ['json', '[', `${RECORD},`, '0]'],
  'JSON, one string': ['json', '"', ESCAPED, '"'],
  'mail, an mbox': [
    'mail',
    '',
    `From jo Thu Jan  1 00:00:00 2026\n${encodedAs('quoted-printable')}${QUOTED_PRINTABLE.repeat(20)}\n`,
  ],
  'mail, quoted-printable': ['mail', encodedAs('quoted-printable'), QUOTED_PRINTABLE],
  'mail, quoted-printable Cyrillic': ['mail', encodedAs('quoted-printable'), CYRILLIC + QUOTED_PRINTABLE],
  'mail, base64': ['mail', encodedAs('base64'), BASE64],
  'mail, one line': ['mail', encodedAs('8bit'), PROSE],
};

function contentOf([, head, unit, tail = '']: Shape, length: number): string {
  return head + unit.repeat(length / unit.length) + tail;
}

/** The format is given by the file's name, since with `--format` a fault in the input is an error. */
function secondsFor(shape: Shape, length: number): number {
  let seconds = 0;
  const name = `sample.${shape[0] === 'mail' ? 'mbox' : shape[0]}`;
  withFile(
    contentOf(shape, length),
    (path) => {
      const start = performance.now();
      run(process.execPath, COMMAND, path);
      seconds = (performance.now() - start) / 1000;
      return [];
    },
    name,
  );
  return seconds;
}

export function formatJobs(): Job[] {
  return [
    {
      name: 'urifind formats: 5 MB and 50 MB, whole process',
      run: () =>
        Object.entries(SHAPES).map(([label, shape]) => {
          const [small, large] = [secondsFor(shape, TEXT_BYTES / 10), secondsFor(shape, TEXT_BYTES)];
          return `${label.padEnd(36)}${small.toFixed(2)} s, ${large.toFixed(2)} s: ${(large / small).toFixed(1)}×`;
        }),
    },
    {
      name: 'urifind formats: 1 GB from a pipe, peak memory',
      run: () =>
        Object.entries(SHAPES)
          .filter(([label]) => ['CSV, rows', 'JSON Lines'].includes(label))
          .flatMap(([label, shape]) =>
            withFile(contentOf(shape, TEXT_BYTES), (path) => [
              label.padEnd(36) + peakMemory(path, `--format ${shape[0]}`),
            ]),
          ),
    },
  ];
}
