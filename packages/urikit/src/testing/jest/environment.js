// Jest's environment for Node, without two costs of its sandbox.
import { createRequire } from 'node:module';
import { runInContext } from 'node:vm';
import { TestEnvironment } from 'jest-environment-node';

// The tests trust only their own certificate. Where this is set, each Node that they start would first parse all the
// machine's authorities, which takes longer than the rest of its start.
delete process.env.NODE_EXTRA_CA_CERTS;

// None of these is replaced by fake timers.
const BUILT_INS = 'Array Boolean JSON Map Math Number Object Promise RegExp Set String Symbol Uint8Array';

export default class Environment extends TestEnvironment {
  constructor(...args) {
    super(...args);
    // In a sandbox, each read of a global calls into Node's C++. A constant of the same name is found first.
    runInContext(`const { ${BUILT_INS.replaceAll(' ', ', ')} } = globalThis;`, this.context);
    this.global.requireOutsideSandbox = createRequire(import.meta.url);
  }
}
