import { execFileSync } from 'node:child_process';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { engineChunks } from './scripts/build/chunks.ts';
import { Licences } from './scripts/build/licence-plugin.ts';
import { decoderPlugins } from './scripts/build/plugins.ts';

/** It runs apart, since importing the families here would bundle every decoder into this config. */
function handledExtensions(): string[] {
  const args = ['--import', 'tsx', 'scripts/list-extensions.ts'];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' })) as string[];
}

const installable = () =>
  VitePWA({
    // src/state/offline.ts registers the worker, and decides when an update may take over.
    injectRegister: false,
    registerType: 'prompt',
    workbox: {
      globPatterns: ['**/*'],
      maximumFileSizeToCacheInBytes: 16 * 2 ** 20,
      clientsClaim: true,
      inlineWorkboxRuntime: true,
      navigateFallback: null,
      // Chat apps and search engines add queries, and the app reads none.
      ignoreURLParametersMatching: [/.*/],
    },
    manifest: {
      name: 'Rigscope',
      short_name: 'Rigscope',
      description: 'View and inspect game models, animations, textures and archives.',
      theme_color: '#16181d',
      background_color: '#16181d',
      icons: [
        { src: 'icon.svg', sizes: 'any', type: 'image/svg+xml' },
        { src: 'icon.png', sizes: '512x512', type: 'image/png' },
      ],
      file_handlers: [
        { action: './', accept: { 'application/octet-stream': handledExtensions() } },
      ],
    },
  });

// The service worker is made of these.
const licences = new Licences([
  'workbox-core',
  'workbox-precaching',
  'workbox-routing',
  'workbox-strategies',
]);

export default defineConfig({
  // Relative addresses let the build work from any sub-path of any host.
  base: './',
  plugins: [
    react(),
    decoderPlugins('browser'),
    licences.collect(),
    licences.write(),
    installable(),
  ],
  // A library that is found only when a file needs it could make the development server reload.
  optimizeDeps: { entries: ['index.html', 'workers/engine.ts'] },
  worker: {
    format: 'es',
    plugins: () => [decoderPlugins('browser'), licences.collect()],
    rolldownOptions: { output: { codeSplitting: engineChunks() } },
  },
  build: {
    outDir: 'dist/app',
    target: 'es2023',
    chunkSizeWarningLimit: 1200,
  },
});
