import { randomInt } from 'node:crypto';
import { parseArgs } from 'node:util';
import { runScript, wholeNumber } from '../script.js';
import { campaign } from './campaign.js';
import { INVARIANTS } from './invariants.js';

await runScript('npm run fuzz -- [--seconds N] [--seed N]', async () => {
  const { values } = parseArgs({
    options: {
      seconds: { type: 'string', default: '20' },
      seed: { type: 'string', default: String(randomInt(1e9)) },
    },
  });
  const [seed, seconds] = [wholeNumber('seed', values.seed), wholeNumber('seconds', values.seconds)];
  console.log(`--seed ${seed} --seconds ${seconds}`);
  const results = await campaign(INVARIANTS, seed, seconds);
  for (const { name, runs, finding } of results) {
    console.log(`${finding === undefined ? 'ok  ' : 'FAIL'} ${name.padEnd(72)} ${runs} inputs`);
    if (finding !== undefined) console.log(finding.replace(/^/gm, '       '));
  }
  return results.every(({ finding }) => finding === undefined);
});
