import { type Browser, chromium } from 'playwright-core';

/** How long a step may take. Only a failure waits this long, so it can suit the slowest machine. */
export const PATIENCE = 120_000;

export function launchChromium(): Promise<Browser> {
  const executablePath = process.env.CHROMIUM;
  if (!executablePath) throw new Error('Run `npm run test:browser`, or set CHROMIUM to the path of Chromium');
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'], timeout: PATIENCE });
}
