// Builds dist/. With no argument it builds every target; otherwise only those named.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, chmodSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

const targets: Record<string, () => Promise<void> | void> = {
  node: buildNode,
  types: () => compile('tsconfig.types.json'),
  desk: () => buildApp('desk'),
  phone: () => buildApp('phone'),
  verifier: () => buildApp('verifier'),
};

/** dist/ mirrors the source tree, assets included, so a path relative to a module holds in both. */
function buildNode(): void {
  compile('tsconfig.build.json');
  cpSync(join(root, 'assets'), join(root, 'dist/assets'), { recursive: true, filter: isStale });
  chmodSync(join(root, 'dist/cli/main.js'), 0o755);
}

function compile(project: string): void {
  const tsc = join(dirname(createRequire(import.meta.url).resolve('typescript/package.json')), 'bin/tsc');
  execFileSync(process.execPath, [tsc, '-p', project], { cwd: root, stdio: 'inherit' });
}

function isStale(source: string, copy: string): boolean {
  const stats = statSync(source);
  return stats.isDirectory() || !existsSync(copy) || statSync(copy).mtimeMs < stats.mtimeMs;
}

async function buildApp(name: string): Promise<void> {
  const { build } = await import('vite');
  await build({
    configFile: join(root, 'renderer', name, 'vite.config.ts'),
    logLevel: 'warn',
    build: { rolldownOptions: { checks: { bundlerTimings: false } } },
  });
}

const asked = process.argv.slice(2);
for (const name of asked.length > 0 ? asked : Object.keys(targets)) {
  const target = targets[name];
  if (!target) throw new Error(`No build target "${name}". Choose from: ${Object.keys(targets).join(', ')}.`);
  await target();
}
