export default {
  roots: ['<rootDir>/packages'],
  testMatch: ['**/src/**/*.test.ts'],
  extensionsToTreatAsEsm: ['.ts'],
  // `npm run typecheck` checks the source; tests are only transpiled.
  transform: {
    '\\.c?ts$': [
      'ts-jest',
      {
        useESM: true,
        tsconfig: {
          target: 'es2022',
          module: 'esnext',
          isolatedModules: true,
          esModuleInterop: true,
          rootDir: '.',
        },
      },
    ],
  },
  // Tests run on the source, not on the build.
  moduleNameMapper: {
    '^urikit$': '<rootDir>/packages/urikit/src/index.ts',
    '^urikit/(.+)$': '<rootDir>/packages/urikit/src/$1.ts',
    '^@urikit/([^/]+)$': '<rootDir>/packages/$1/src/index.ts',
    '^@urikit/([^/]+)/(.+)$': ['<rootDir>/packages/$1/src/$2.ts', '<rootDir>/packages/$1/src/$2/index.ts'],
    '^#idna$': '<rootDir>/packages/uri/src/host/idna-node.ts',
    '^(\\.\\.?/.*)\\.cjs$': ['$1.cts', '$1.cjs'],
    '^(\\.\\.?/.*)\\.js$': ['$1.ts', '$1.js'],
  },
  setupFiles: ['<rootDir>/packages/uri/src/testing/seed-properties.ts'],
  testTimeout: 30_000,
};
