// In the sandbox, each test file would load the compiler anew and run it unoptimized.
module.exports = globalThis.requireOutsideSandbox('typescript');
