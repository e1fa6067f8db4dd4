import { createHash } from 'node:crypto';
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { defineConfig, type Plugin } from 'vite';
import { ggwaveWithoutEval } from '../../scripts/ggwave-plugin.ts';
import { SUMS_FILE, WORKER_FILE } from './offline/sums.ts';

const root = fileURLToPath(new URL('.', import.meta.url));
const ICONS = ['icon.svg', 'icon-192.png', 'icon-512.png', 'icon-maskable.png'];

export default defineConfig({
  root,
  base: './',
  plugins: [ggwaveWithoutEval(), offlineApp()],
  worker: { format: 'es', plugins: () => [ggwaveWithoutEval()] },
  build: {
    outDir: '../../dist/renderer/phone',
    emptyOutDir: true,
    target: ['chrome120', 'safari16.4', 'firefox121'],
    // The content security policy lets no script come from a data: URL.
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    reportCompressedSize: false,
    chunkSizeWarningLimit: 4000,
  },
});

/** Adds the icons, the service worker and the list of hashes. Nothing in them depends on when or where it is built. */
function offlineApp(): Plugin {
  return {
    name: 'offline-app',
    writeBundle({ dir = '' }) {
      for (const icon of ICONS) copyFileSync(join(root, '../../assets/icons', icon), join(dir, icon));
      const hashOf = (name: string) =>
        createHash('sha256')
          .update(readFileSync(join(dir, name)))
          .digest();
      const lineOf = (name: string) => `${hashOf(name).toString('hex')}  ${name}\n`;
      const names = readdirSync(dir, { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile())
        .map((entry) => relative(dir, join(entry.parentPath, entry.name)).replaceAll('\\', '/'))
        .sort();
      const sums = names.map(lineOf).join('');
      buildSync({
        entryPoints: [join(root, 'offline/service-worker.ts')],
        outfile: join(dir, WORKER_FILE),
        bundle: true,
        minify: true,
        define: {
          FILES: JSON.stringify(
            Object.fromEntries(names.map((name) => [name, `sha256-${hashOf(name).toString('base64')}`])),
          ),
          SUMS: JSON.stringify(sums),
          BUILD: JSON.stringify(createHash('sha256').update(sums).digest('hex')),
        },
      });
      writeFileSync(join(dir, SUMS_FILE), sums + lineOf(WORKER_FILE));
    },
  };
}
