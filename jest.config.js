export default {
  roots: ['<rootDir>/packages'],
  testMatch: ['**/src/**/*.test.ts'],
  extensionsToTreatAsEsm: ['.ts'],
  transform: { '\\.c?ts$': '<rootDir>/packages/urikit/src/testing/jest/transformer.js' },
  testEnvironment: '<rootDir>/packages/urikit/src/testing/jest/environment.js',
  // Jest's default keeps a core free, which on two cores leaves one worker.
  maxWorkers: '100%',
  // Tests run on the source, not on the build.
  moduleNameMapper: {
    '^urikit$': '<rootDir>/packages/urikit/src/index.ts',
    '^urikit/package.json$': '<rootDir>/package.json',
    '^urikit/([a-z-]+)$': '<rootDir>/packages/urikit/src/$1.ts',
    '^@urikit/find/pages$': '<rootDir>/packages/find/src/documents/pages.ts',
    '^@urikit/([^/]+)$': '<rootDir>/packages/$1/src/index.ts',
    '^@urikit/([^/]+)/(.+)$': ['<rootDir>/packages/$1/src/$2.ts', '<rootDir>/packages/$1/src/$2/index.ts'],
    '^typescript$': '<rootDir>/packages/urikit/src/testing/jest/typescript.cjs',
    '^#idna$': '<rootDir>/packages/uri/src/host/idna-node.ts',
    '^(\\.\\.?/.*)\\.cjs$': ['$1.cts', '$1.cjs'],
    '^(\\.\\.?/.*)\\.js$': ['$1.ts', '$1.js'],
  },
  setupFiles: ['<rootDir>/packages/uri/src/testing/seed-properties.ts'],
  testTimeout: 30_000,
};
