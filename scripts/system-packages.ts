// The Debian packages that the desk and the tests need, and their installation.
import { spawnSync } from 'node:child_process';

/** What Electron and the desk's keys load. */
export const DESK_PACKAGES = [
  'libgtk-3-0',
  'libnss3',
  'libasound2',
  'libgbm1',
  'libxss1',
  'libxtst6',
  'unzip',
  'libtss2-esys-3.0.2-0',
  'libtss2-tctildr0',
  'libtss2-mu0',
  'libtss2-rc0',
  'libtss2-tcti-device0',
  'libfido2-1',
];

/** The emulators, browsers and servers that tests run against, and the independent tools that check results. */
export const TEST_PACKAGES = [
  ...DESK_PACKAGES,
  'chromium',
  'xvfb',
  'xauth',
  'openbox',
  'xdotool',
  'x11-utils',
  'fonts-noto-core',
  'fonts-noto-cjk',
  'swtpm',
  'swtpm-tools',
  'tpm2-tools',
  'libtss2-tcti-swtpm0',
  'softhsm2',
  'opensc',
  'qpdf',
  'poppler-utils',
  'libnss3-tools',
  'postgresql',
  'age',
  'openssl',
  'fakeroot',
  'python3',
  'mypy',
  'flake8',
];

/** Installs what is missing where apt can do so without a password, and otherwise says what to install. */
export function ensurePackages(packages: readonly string[]): void {
  const missing = missingPackages(packages);
  if (missing.length === 0) return;
  console.log(`Installing system packages: ${missing.join(' ')}`);
  if (!apt('update') || !apt('install', '--yes', '--no-install-recommends', ...missing)) {
    console.error(
      `They could not be installed. If what follows fails, run:\n  sudo apt-get install ${missing.join(' ')}`,
    );
  }
}

/** Empty on a system without dpkg. Newer Debian and Ubuntu releases add `t64` to some library names. */
function missingPackages(packages: readonly string[]): string[] {
  const format = '--showformat=${db:Status-Status} ${Package}\n';
  const listing = spawnSync('dpkg-query', ['--show', format], { encoding: 'utf8', maxBuffer: 2 ** 24 });
  if (listing.status !== 0) return [];
  const lines = new Set(listing.stdout.split('\n'));
  return packages.filter((name) => !lines.has(`installed ${name}`) && !lines.has(`installed ${name}t64`));
}

function apt(...words: string[]): boolean {
  const command = [
    'DEBIAN_FRONTEND=noninteractive',
    'apt-get',
    '-qq',
    '-o',
    'DPkg::Lock::Timeout=300',
    ...words,
  ];
  const [program, prefix] = process.getuid?.() === 0 ? ['env', []] : ['sudo', ['--non-interactive', 'env']];
  return spawnSync(program, [...prefix, ...command], { stdio: ['ignore', 'ignore', 'inherit'] }).status === 0;
}
