import { readdirSync } from 'node:fs';
import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const TESTS = ['**/*.test.ts', 'e2e/**'];
const NEUTRAL_LAYERS = ['asset', 'binary', 'files', 'pixels', 'display', 'analysis', 'export'];
const CORE_LAYERS = [...NEUTRAL_LAYERS, 'formats', 'engine', 'api'];
const PAGE_LAYERS = ['viewport', 'state', 'ui'];

const filesOf = (layers) => layers.map((layer) => `src/${layer}/**`);
const importsOf = (layers) => `^(\\.\\./)+(${layers.join('|')})/`;
const forbid = (...patterns) => ({
  '@typescript-eslint/no-restricted-imports': ['error', { patterns }],
});

const NO_PLATFORM = {
  regex: `^(node:|react|zustand|dexie|@react-three)|${importsOf([...PAGE_LAYERS, 'cli', 'platform'])}`,
  message: 'The core runs in workers and in Node, so it uses no React, DOM or Node API.',
};
const NO_FORMATS = {
  regex: importsOf(['formats']),
  message: 'Everything after decoding knows no format.',
};
const ENGINE_AS_TYPES = {
  regex: importsOf(['engine', 'api']),
  allowTypeImports: true,
  message: 'The engine runs in a worker; reach it through state/worker.',
};
const NO_NODE = { regex: '^node:', message: 'This code runs in the browser.' };

const FORMAT_FOLDERS = readdirSync(new URL('src/formats', import.meta.url), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => name);

/** Keeps the files that lie `depth` folders deep in a family, or in `shared`, out of the others. */
function familyBoundary(folder, depth) {
  const others = FORMAT_FOLDERS.filter((other) => other !== folder && other !== 'shared');
  return {
    files: [`src/formats/${folder}/${'*/'.repeat(depth - 1)}*.ts`],
    ignores: TESTS,
    rules: forbid(NO_PLATFORM, {
      regex: `^(\\.\\./){${depth}}((${others.join('|')})/|families$)`,
      message: 'Families do not import each other. What several need goes in formats/shared.',
    }),
  };
}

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
    files: filesOf(NEUTRAL_LAYERS),
    ignores: TESTS,
    rules: forbid(NO_PLATFORM, NO_FORMATS),
  },
  FORMAT_FOLDERS.flatMap((folder) => [1, 2, 3].map((depth) => familyBoundary(folder, depth))),
  {
    files: filesOf(PAGE_LAYERS),
    ignores: TESTS,
    rules: forbid(NO_FORMATS, ENGINE_AS_TYPES, NO_NODE),
  },
);
