import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';
import { ggwaveWithoutEval } from '../../scripts/ggwave-plugin.ts';

export default defineConfig({
  root: fileURLToPath(new URL('.', import.meta.url)),
  plugins: [ggwaveWithoutEval()],
  worker: { format: 'es' },
  build: {
    outDir: '../../dist/renderer/desk',
    emptyOutDir: true,
    // The oldest Electron that runs the desk.
    target: 'chrome130',
    // The content security policy lets no script come from a data: URL.
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    reportCompressedSize: false,
    chunkSizeWarningLimit: 4000,
  },
});
