import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const TESTS = ['**/*.test.ts', 'e2e/**'];
const CORE_LAYERS = ['asset', 'binary', 'files', 'formats', 'engine', 'analysis', 'export'];
const PAGE_LAYERS = ['viewport', 'state', 'ui'];

const filesOf = (layers) => layers.map((layer) => `src/${layer}/**`);
const importsOf = (layers) => `^(\\.\\./)+(${layers.join('|')})/`;
const forbid = (...patterns) => ({
  '@typescript-eslint/no-restricted-imports': ['error', { patterns }],
});

const NO_PLATFORM = {
  regex: `^(node:|react|zustand|dexie|@react-three)|${importsOf([...PAGE_LAYERS, 'cli'])}`,
  message: 'The core runs in workers and in Node, so it uses no React, DOM or Node API.',
};
const NO_FORMATS = {
  regex: importsOf(['formats']),
  message: 'Everything after decoding knows no format.',
};
const ENGINE_AS_TYPES = {
  regex: importsOf(['engine']),
  allowTypeImports: true,
  message: 'The engine runs in a worker; reach it through state/engine-client.',
};
const NO_NODE = { regex: '^node:', message: 'This code runs in the browser.' };

export default defineConfig(
  { ignores: ['dist', '.cache', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  typescript.configs.recommendedTypeChecked,
  {
    languageOptions: {
      globals: { ...globals.node, ...globals.browser },
      parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname },
    },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-non-null-assertion': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  { files: ['**/*.js', ...TESTS], extends: [typescript.configs.disableTypeChecked] },
  { files: TESTS, rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  { files: filesOf(PAGE_LAYERS), extends: [reactHooks.configs.flat.recommended] },
  {
    files: filesOf(CORE_LAYERS),
    ignores: TESTS,
    rules: {
      ...forbid(NO_PLATFORM),
      'no-restricted-globals': ['error', 'window', 'document', 'process', 'Buffer', 'Image'],
    },
  },
  {
    files: filesOf(['asset', 'binary', 'files', 'analysis', 'export']),
    ignores: TESTS,
    rules: forbid(NO_PLATFORM, NO_FORMATS),
  },
  {
    files: filesOf(PAGE_LAYERS),
    ignores: TESTS,
    rules: forbid(NO_FORMATS, ENGINE_AS_TYPES, NO_NODE),
  },
);
