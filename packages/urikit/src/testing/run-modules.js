// Imports each file that is named, in turn, and writes a line of JSON for each to descriptor 3: 'ok' or its error.
import { writeSync } from 'node:fs';
import { Socket } from 'node:net';
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';

// A snippet that names `example.com` and forgets its mock must fail, not reach that host.
const { connect } = Socket.prototype;
Socket.prototype.connect = function (...args) {
  const [first, second] = args.flat();
  const host = typeof first === 'object' ? first.host : second;
  if (typeof host === 'string' && !['127.0.0.1', '::1', 'localhost'].includes(host))
    throw new Error(`A snippet dialled ${host}, which is not this machine`);
  return connect.apply(this, args);
};

// msw looks for this as it loads, and Node 26 warns of each look unless it was given a file to store in.
delete globalThis.localStorage;

for (const path of process.argv.slice(2)) {
  const outcome = await import(pathToFileURL(path)).then(() => 'ok', inspect);
  writeSync(3, `${JSON.stringify(outcome)}\n`);
}
