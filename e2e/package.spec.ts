import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { publint } from 'publint';
import { build, preview } from 'vite';
import { RED, writeTga } from '../fixtures/images';
import { flagSpec, writeMd3 } from '../fixtures/md3';
import { writeZip } from '../fixtures/zip';
import { expect, test } from './app';

const MODEL_FILES = {
  'models/flag.md3': writeMd3(flagSpec('models/flag.tga')),
  'models/flag.tga': writeTga([[RED]]),
};

/** A project outside the checkout, in which the packed tarball is installed. */
let project;

function run(command, ...args) {
  return execFileSync(command, args, {
    cwd: project,
    encoding: 'utf8',
    env: { ...process.env, FORCE_COLOR: '0' },
  });
}

function write(path, content) {
  mkdirSync(dirname(join(project, path)), { recursive: true });
  writeFileSync(join(project, path), content);
}

/** The example under a heading of the manual, and the output that its comments promise. */
function example(heading) {
  const section = readFileSync('docs/library.md', 'utf8').split(`## ${heading}\n`)[1];
  const [, code] = /```ts\n(.*?)```/s.exec(section);
  const output = [...code.matchAll(/console\.log.*\/\/ (.*)/g)].map(([, line]) => line);
  return { code, output };
}

test.beforeAll(() => {
  project = mkdtempSync(join(tmpdir(), 'rigscope-user-'));
  write('package.json', '{ "type": "module" }');
  run('npm', 'pack', resolve('.'), '--ignore-scripts', '--silent');
  const tarball = readdirSync(project).find((name) => name.endsWith('.tgz'));
  run('npm', 'install', `./${tarball}`, '--offline', '--no-audit', '--no-fund', '--silent');
});

test.afterAll(() => rmSync(project, { recursive: true }));

test('the installed package passes publint', async () => {
  const pkgDir = join(project, 'node_modules/rigscope');
  expect((await publint({ pkgDir, pack: false })).messages).toEqual([]);
});

test("the manual's Node example compiles strictly and prints what it says", () => {
  const { code, output } = example('In Node');
  write('main.ts', code);
  write('game/pak0.pk3', writeZip(MODEL_FILES));
  const options = ['--strict', '--module', 'nodenext', '--target', 'es2022', '--types', 'node'];
  const compiler = resolve('node_modules/typescript/bin/tsc');
  run(
    process.execPath,
    compiler,
    'main.ts',
    ...options,
    '--typeRoots',
    resolve('node_modules/@types'),
  );
  expect(run(process.execPath, 'main.js').trim().split('\n')).toEqual(output);
  expect(readFileSync(join(project, 'flag.glb'), 'latin1')).toMatch(/^glTF/);
});

test("the manual's browser example runs in a Vite page", async ({ page }) => {
  const { code, output } = example('In a browser');
  write('page.ts', code);
  write('index.html', '<script type="module" src="page.ts"></script>');
  for (const [path, bytes] of Object.entries(MODEL_FILES)) write(`public/${path}`, bytes);
  const config = { root: project, configFile: false, logLevel: 'error' };
  await build(config);
  const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
  try {
    const logged = [];
    page.on('console', (message) => message.type() === 'log' && logged.push(message.text()));
    await page.goto(server.resolvedUrls.local[0]);
    await expect.poll(() => logged).toEqual(output);
  } finally {
    await server.close();
  }
});

test('each build lists the licences of what it holds, and of nothing else', () => {
  const listOf = (build) =>
    readFileSync(join(project, `node_modules/rigscope/dist/${build}/licenses.md`), 'utf8');
  for (const build of ['app', 'cli', 'library']) {
    for (const work of ['Zstandard', 'gl-matrix', 'Draco', 'Basis Universal', 'libwebp']) {
      expect(listOf(build)).toContain(`## ${work} `);
    }
    expect(listOf(build)).not.toContain('## vitest');
  }
  expect(listOf('app')).toContain('SIL OPEN FONT LICENSE');
  expect(listOf('app')).toContain('## workbox-precaching');
  expect(listOf('cli')).toContain('## commander');
  expect(listOf('cli')).not.toContain('## react');
});
