import type { Manifest } from '../manifest.js';
import { DECLARATIONS, HELP, type Reports, sectionsOf, VALUES } from '../report/report.js';
import { findBrokenFlags } from './flags.js';
import { findBrokenTypes } from './types.js';

/** All that would stop a program written against `released`. `built` are the reports on the package of `manifest`. */
export function findBreaks(manifest: Manifest, released: Reports, built: Reports): string[] {
  const declarations = sectionsOf(released, DECLARATIONS);
  if (declarations.size === 0) throw new Error('The record of the released API is empty');
  const breaks = findBrokenTypes(manifest, declarations, sectionsOf(released, VALUES));

  const values = sectionsOf(built, VALUES);
  for (const [entry, names] of sectionsOf(released, VALUES)) {
    const now = values.get(entry)?.split('\n');
    const lost = names.split('\n').filter((name) => name !== '' && now?.includes(name) === false);
    breaks.push(...lost.map((name) => `${entry}: ${name} is not there at run time`));
  }

  const helps = sectionsOf(built, HELP);
  for (const [command, help] of sectionsOf(released, HELP)) {
    const now = helps.get(command);
    if (now === undefined) breaks.push(`${command} is gone`);
    else breaks.push(...findBrokenFlags(help, now).map((text) => `${command}: ${text}`));
  }
  return breaks;
}
