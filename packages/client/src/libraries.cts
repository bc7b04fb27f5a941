// Third-party libraries that most programs never need, each loaded when it is first asked for. This file is CommonJS
// because only `require` can do that without a promise, in a form that bundlers and deployment tools follow.
import type * as EventsourceParser from 'eventsource-parser' with { 'resolution-mode': 'import' };
import type * as ToughCookie from 'tough-cookie' with { 'resolution-mode': 'import' };
import type * as Undici from 'undici';

// undici's own entry installs a global dispatcher, which Node's `fetch` then uses in place of its own. Its parts
// change nothing global.
export = {
  eventsourceParser: () => require('eventsource-parser') as typeof EventsourceParser,
  toughCookie: () => require('tough-cookie') as typeof ToughCookie,
  undici: () => ({
    Agent: require('undici/lib/dispatcher/agent.js') as typeof Undici.Agent,
    buildConnector: require('undici/lib/core/connect.js') as typeof Undici.buildConnector,
  }),
  undiciTunnels: () => ({
    Pool: require('undici/lib/dispatcher/pool.js') as typeof Undici.Pool,
    ProxyAgent: require('undici/lib/dispatcher/proxy-agent.js') as typeof Undici.ProxyAgent,
    /** The method of a dispatcher that sends CONNECT, which only undici's entry gives it. */
    connect: require('undici/lib/api/api-connect.js') as Undici.Dispatcher['connect'],
  }),
};
