// What the command shares with the client. `urikit` does not export it.
export { environmentProxy, proxyFor } from './transport/proxy.js';
