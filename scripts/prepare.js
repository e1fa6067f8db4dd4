// npm runs this before it packs the project, and in its own clone when it installs from a git URL. The clone may
// have no packages yet, so this is JavaScript.
import { spawnSync } from 'node:child_process';
import { existsSync, rmSync, writeFileSync } from 'node:fs';

const root = new URL('..', import.meta.url);
const inNpmClone = Boolean(process.env._PACOTE_NO_PREPARE_);
const { npm_config_global, npm_config_install_links } = process.env;

// npm would link the global folder to its clone, delete the clone, and report success.
if (inNpmClone && npm_config_global === 'true' && npm_config_install_links !== 'true') {
  console.error('To install Chirograph globally from a git URL, add --install-links to the command.');
  process.exit(1);
}

/** @param {string[]} words */
function node(...words) {
  // These describe the install that the user asked for, and not the one that fetches the build's tools.
  const inherited = /^npm_config_(global|location|prefix|install_links|allow_scripts|dry_run)$/i;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)));
  // `npm pack` prints the tarball's name on standard output, and nothing else belongs there.
  const { status } = spawnSync(process.execPath, words, { cwd: root, env, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

// npm prepares its clone twice.
const built = new URL('dist/.prepared', root);
if (!existsSync(built)) {
  if (!existsSync(new URL('node_modules/tsx', root))) node('scripts/bootstrap.js');
  // The compiler leaves behind the output of a source file that is gone.
  rmSync(new URL('dist', root), { recursive: true, force: true });
  // Under any other value, Vite would bundle React's development build.
  process.env.NODE_ENV = 'production';
  node('--import', 'tsx', 'scripts/build.ts');
  if (inNpmClone) writeFileSync(built, '');
}
