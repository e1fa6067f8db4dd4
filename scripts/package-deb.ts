// Makes a Debian package of the app's folder. electron-builder's own target would download a Ruby tool to do it.
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { DESK_PACKAGES } from './system-packages.ts';

export interface Edition {
  readonly name: string;
  readonly productName: string;
  readonly version: string;
  readonly trial: boolean;
  readonly official: boolean;
}

const root = fileURLToPath(new URL('..', import.meta.url));
const APP = '/opt/chirograph';
const SUMMARY = 'Sign a contract in person, and verify it offline';

const COPIES = {
  '/usr/bin/chirograph': 'packaging/linux/chirograph',
  '/usr/share/icons/hicolor/scalable/apps/chirograph.svg': 'assets/icons/icon.svg',
  '/usr/share/icons/hicolor/192x192/apps/chirograph.png': 'assets/icons/icon-192.png',
  '/usr/share/icons/hicolor/512x512/apps/chirograph.png': 'assets/icons/icon-512.png',
};

/** Debian 13 and Ubuntu 24.04 renamed these, and most others gained `t64`. */
const LATER_NAMES: Record<string, string> = { 'libtss2-mu0': 'libtss2-mu-4.0.1-0t64' };

/** Returns the package's path, which is beside `folder`. */
export function makeDeb(folder: string, edition: Edition): string {
  const architecture = output('dpkg', '--print-architecture');
  const deb = join(dirname(folder), `${edition.name}_${edition.version}_${architecture}.deb`);
  const tree = mkdtempSync(join(dirname(folder), 'deb-'));
  const at = (path: string) => {
    mkdirSync(dirname(join(tree, path)), { recursive: true });
    return join(tree, path);
  };
  try {
    cpSync(folder, at(APP), { recursive: true, verbatimSymlinks: true });
    for (const [path, source] of Object.entries(COPIES)) cpSync(join(root, source), at(path));
    symlinkSync(`${APP}/chirograph-desk`, at('/usr/bin/chirograph-desk'));
    symlinkSync(`${APP}/resources/LICENSE`, at(`/usr/share/doc/${edition.name}/copyright`));
    cpSync(join(root, 'docs'), at(`/usr/share/doc/${edition.name}/manual`), { recursive: true });
    writeFileSync(at('/usr/share/applications/chirograph.desktop'), menuEntry(edition));
    const kilobytes = parseInt(output('du', '-sk', tree));
    writeFileSync(at('DEBIAN/control'), control(edition, architecture, kilobytes));

    output('chmod', '-R', 'u=rwX,go=rX', tree);
    // Where users may not make namespaces, as on Ubuntu 24.04, Chromium's sandbox needs this helper to run as root.
    chmodSync(at(`${APP}/chrome-sandbox`), 0o4755);
    const compression = edition.trial ? ['-Zzstd', '-z1'] : ['-Zxz'];
    output('dpkg-deb', '--root-owner-group', ...compression, '--build', tree, deb);
    return deb;
  } finally {
    rmSync(tree, { recursive: true });
  }
}

function output(program: string, ...words: string[]): string {
  return execFileSync(program, words, { encoding: 'utf8' }).trim();
}

function control({ name, version, trial, official }: Edition, architecture: string, size: number): string {
  const depends = DESK_PACKAGES.filter((needed) => needed.startsWith('lib')).map(
    (library) => `${LATER_NAMES[library] ?? `${library}t64`} | ${library}`,
  );
  const other = trial ? 'chirograph' : 'chirograph-trial';
  const warning =
    ' .\n This build holds an old Electron, repackaged by a third party. Use it for practice only.\n';
  return `Package: ${name}
Version: ${version.replace('-', '~')}
Architecture: ${architecture}
Maintainer: ${process.env.DEBEMAIL ?? 'Chirograph maintainers'}
Installed-Size: ${size}
Depends: ${depends.join(', ')}
Recommends: tpm-udev, fonts-noto-core
Suggests: opensc-pkcs11, ykcs11
Conflicts: ${other}
Replaces: ${other}
Section: misc
Priority: optional
Description: ${SUMMARY}${trial ? ' (trial build)' : ''}
 A desk and a visitor's phone sign together over animated QR codes. This package
 holds the desk, the chirograph command, the phone app and the web verifier.
${official ? '' : warning}`;
}

function menuEntry({ productName }: Edition): string {
  return `[Desktop Entry]
Type=Application
Name=${productName}
Comment=${SUMMARY}
Exec=chirograph-desk
Icon=chirograph
Categories=Office;
StartupWMClass=Chirograph
`;
}
