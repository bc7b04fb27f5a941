import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

export default defineConfig(
  globalIgnores(['**/dist/', 'coverage/', 'api-reference/']),
  js.configs.recommended,
  ts.configs.strictTypeChecked,
  {
    languageOptions: { globals: globals.node, parserOptions: { projectService: true } },
    rules: {
      eqeqeq: 'error',
      // Control characters end links and break headers, so patterns have to name them.
      'no-control-regex': 'off',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // `UriResolver` and its kin are classes of static helpers, as in Guzzle.
      '@typescript-eslint/no-extraneous-class': ['error', { allowStaticOnly: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  {
    files: ['**/libraries.cts', '.ci/install/jest/*.js'],
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  {
    // These are outside the type-checked projects.
    files: ['**/*.js', '**/*.test.ts', '**/testing/**', '.ci/**'],
    extends: [ts.configs.disableTypeChecked],
    rules: { '@typescript-eslint/explicit-function-return-type': 'off' },
  },
);
