// The npm packages that ship: the dependencies, and what the web builds bundle from among the development ones.
import { existsSync, readdirSync, readFileSync } from 'node:fs';

export interface Component {
  readonly name: string;
  /** A package's version, or what holds an embedded component. */
  readonly detail: string;
  readonly licence: string;
  readonly notice: string;
}

interface Locked {
  readonly version: string;
  readonly license?: string;
  readonly dev?: boolean;
  readonly optional?: boolean;
  readonly os?: string[];
  readonly dependencies?: Record<string, string>;
}

const IMPORT = /(?:\bfrom |\bimport[ (])'((?:@[\w.-]+\/)?\w[\w.-]*)[/']/g;

/** The packages that the sources in `folders` name, leaving out build settings. */
export function importedPackages(root: URL, folders: string[]): Set<string> {
  const sources = folders.flatMap((folder) =>
    readdirSync(new URL(folder, root), { recursive: true, encoding: 'utf8' })
      .filter((name) => /\.c?tsx?$/.test(name) && !name.endsWith('vite.config.ts'))
      .map((name) => readFileSync(new URL(`${folder}/${name}`, root), 'utf8')),
  );
  return new Set(sources.flatMap((source) => [...source.matchAll(IMPORT)].map(([, name = '']) => name)));
}

export function shippedPackages(root: URL): Component[] {
  const lockfile = readFileSync(new URL('package-lock.json', root), 'utf8');
  const { packages } = JSON.parse(lockfile) as { packages: Record<string, Locked> };
  // A prebuilt binary for one platform is listed as the package that loads it.
  const shipped = new Map(
    Object.entries(packages).filter(([path, { dev, optional, os }]) => path && !dev && !(optional && os)),
  );
  const add = (name: string, from: string): void => {
    const path = `${from}node_modules/${name}`;
    const locked = packages[path];
    if (!locked && !from) throw new Error(`${name} is imported, but package-lock.json does not list it.`);
    if (!locked) return add(name, from.slice(0, from.lastIndexOf('node_modules/')));
    if (shipped.has(path)) return;
    shipped.set(path, locked);
    for (const needed of Object.keys(locked.dependencies ?? {})) add(needed, `${path}/`);
  };
  for (const name of importedPackages(root, ['core', 'renderer'])) add(name, '');

  const components = new Map<string, Component>();
  for (const [path, { version, license }] of shipped) {
    const name = path.replace(/.*node_modules\//, '');
    if (!license) throw new Error(`${name} declares no licence.`);
    const notice = noticeOf(name, new URL(`${path}/`, root), root);
    components.set(`${name} ${version}`, { name, detail: version, licence: license, notice });
  }
  return [...components].sort(([one], [other]) => (one < other ? -1 : 1)).map(([, component]) => component);
}

/** From the package's licence files, else from packaging/notices, else from the end of its README. */
function noticeOf(name: string, folder: URL, root: URL): string {
  const files = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .sort();
  const read = (file: string | URL) => readFileSync(new URL(file, folder), 'utf8');
  if (files.length > 0) return files.map(read).join('\n');
  const kept = new URL(`packaging/notices/${name}.txt`, root);
  if (existsSync(kept)) return read(kept);
  const inReadme = /^#+ licen[cs]e\s+([^]*Copyright[^]*)/im.exec(read('README.md'))?.[1];
  if (!inReadme) throw new Error(`${name} holds no licence text. Put it in packaging/notices/${name}.txt.`);
  return inReadme;
}
