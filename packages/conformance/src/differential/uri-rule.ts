import { domainToASCII } from 'node:url';
import type { Text } from './comparison.js';
import type { Rule } from './explain.js';
import { join, type Parts, split, WEB_SCHEME } from './rfc.js';

const PORTS: Readonly<Record<string, number>> = { http: 80, https: 443, ftp: 21, ws: 80, wss: 443, ssh: 22 };

/** A rule that changes some parts of the original's URI. */
export function rewrite<Input>(
  name: string,
  change: (theirs: Parts, input: Input) => Partial<Parts>,
): Rule<Input, Text> {
  return {
    name,
    amend({ input, theirs }) {
      if (theirs === null) return null;
      const parts = split(theirs);
      return join({ ...parts, ...change(parts, input) });
    },
  };
}

export const HOST_ESCAPES: Rule<unknown, Text> = rewrite('host-escapes', ({ scheme = '', host }) =>
  WEB_SCHEME.test(scheme) && host?.includes('%') ? { host: domainToASCII(host) } : {},
);

export const PORT_FORM: Rule<unknown, Text> = rewrite('port-form', ({ scheme = '', port }) => {
  const number = Number(port.slice(1));
  return { port: port.length < 2 || number === PORTS[scheme] ? '' : `:${number}` };
});
