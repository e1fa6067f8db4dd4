import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { defineConfig, type Plugin } from 'vite';
import { viteSingleFile } from 'vite-plugin-singlefile';

const root = fileURLToPath(new URL('.', import.meta.url));

export default defineConfig({
  root,
  plugins: [viteSingleFile({ removeViteModuleLoader: true }), pinnedByHash()],
  // A page opened from disk may start no worker from a file beside it.
  resolve: { alias: [{ find: /^\.\/decoder-link\.ts$/, replacement: join(root, 'inline-decoder.ts') }] },
  build: {
    outDir: '../../dist/renderer/verifier',
    emptyOutDir: true,
    target: ['chrome120', 'safari16.4', 'firefox121'],
    modulePreload: false,
    reportCompressedSize: false,
  },
});

/** Adds a policy that lets nothing leave the page, and runs only the script and styles that were built into it. */
function pinnedByHash(): Plugin {
  return {
    name: 'pinned-by-hash',
    writeBundle({ dir = '' }) {
      const path = join(dir, 'index.html');
      const page = readFileSync(path, 'utf8');
      const elements = [...page.matchAll(/<(script|style)\b[^>]*>([^]*?)<\/\1>/g)];
      const hashes = (tag: string) =>
        elements
          .filter(([, name]) => name === tag)
          .map(([, , text = '']) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`)
          .join(' ');
      const policy = [
        "default-src 'none'",
        `script-src ${hashes('script')} 'wasm-unsafe-eval'`,
        `style-src ${hashes('style')}`,
        'img-src blob: data:',
        'font-src data:',
        'worker-src blob:',
        'connect-src data:',
        "base-uri 'none'",
        "form-action 'none'",
      ].join('; ');
      const meta = `<meta http-equiv="Content-Security-Policy" content="${policy}" />`;
      writeFileSync(path, page.replace('<!-- CONTENT SECURITY POLICY -->', meta));
    },
  };
}
