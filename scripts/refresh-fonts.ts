// Makes assets/fonts from pinned Debian and npm packages. It needs apt-get, dpkg, npm and tar.
// Layout 1 is drawn from these exact files, so running it must change nothing: a new font belongs to a new layout.
import { execFileSync } from 'node:child_process';
import {
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { zlibSync } from 'fflate';
import { FAMILIES, type Range } from '../core/pdf/layout1/families.ts';

const DEBIAN = [
  'fonts-noto-core=20201225-1',
  'fonts-droid-fallback=1:6.0.1r16-1.1',
  'icc-profiles-free=2.0.1+dfsg-1.1',
];
const NPM = ['harfbuzzjs@1.6.4', 'budoux@0.9.2'];

const noto = (name: string) => `usr/share/fonts/truetype/noto/Noto${name}.ttf`;
const SOURCES: Record<string, string> = {
  sans: noto('Sans-Regular'),
  'sans-bold': noto('Sans-Bold'),
  arabic: noto('NaskhArabic-Regular'),
  'arabic-bold': noto('NaskhArabic-Bold'),
  hebrew: noto('SansHebrew-Regular'),
  'hebrew-bold': noto('SansHebrew-Bold'),
  devanagari: noto('SansDevanagari-Regular'),
  'devanagari-bold': noto('SansDevanagari-Bold'),
  thai: noto('SansThai-Regular'),
  'thai-bold': noto('SansThai-Bold'),
  math: noto('SansMath-Regular'),
  symbols: noto('SansSymbols2-Regular'),
  cjk: 'usr/share/fonts-droid-fallback/truetype/DroidSansFallback.ttf',
  'cjk-rare': 'usr/share/fonts/truetype/droid/DroidSansFallbackFull.ttf',
};
/** What shaping reaches for inside any script: the space, the joiners and the dotted circle. */
const ALWAYS: Range[] = [
  [0x20, 0x20],
  [0x200b, 0x200d],
  [0x25cc, 0x25cc],
];
const NO_HINTING = 1;

const out = fileURLToPath(new URL('../assets/fonts', import.meta.url));
const work = mkdtempSync(join(tmpdir(), 'chirograph-fonts-'));
const run = (program: string, ...words: string[]) =>
  execFileSync(program, words, { cwd: work, encoding: 'utf8' });
const read = (path: string) => readFileSync(join(work, path));
const ship = (name: string, bytes: Uint8Array) =>
  writeFileSync(join(out, `${name}.z`), zlibSync(bytes, { level: 9 }));

function fetchPackages(): void {
  run('apt-get', '-qq', 'download', ...DEBIAN);
  for (const archive of readdirSync(work)) run('dpkg', '-x', archive, '.');
  for (const name of NPM) {
    const folder = name.replace(/@.*/, '');
    mkdirSync(join(work, folder));
    run('tar', 'xzf', run('npm', 'pack', '--silent', name).trim(), '-C', folder, '--strip-components=1');
  }
}

async function subset(font: Uint8Array, ranges: readonly Range[]): Promise<Uint8Array> {
  const { exports } = (await WebAssembly.instantiate(read('harfbuzzjs/dist/harfbuzz-subset.wasm'))).instance;
  const call = (name: string, ...values: number[]) =>
    (exports[name] as (...values: number[]) => number)(...values);
  const heap = () => new Uint8Array((exports.memory as WebAssembly.Memory).buffer);
  call('_initialize');
  const pointer = call('malloc', font.length);
  heap().set(font, pointer);
  const face = call('hb_face_create', call('hb_blob_create', pointer, font.length, 2, 0, 0), 0);
  const input = call('hb_subset_input_create_or_fail');
  const wanted = call('hb_subset_input_unicode_set', input);
  for (const [first, last] of ranges)
    for (let code = first; code <= last; code++) call('hb_set_add', wanted, code);
  call('hb_subset_input_set_flags', input, NO_HINTING);
  const blob = call('hb_face_reference_blob', call('hb_subset_or_fail', face, input));
  const [start, length] = [call('hb_blob_get_data', blob, 0), call('hb_blob_get_length', blob)];
  if (length === 0) throw new Error('HarfBuzz could not subset a font.');
  return heap().slice(start, start + length);
}

function shipLicences(): void {
  const licences = join(out, 'licences');
  mkdirSync(licences, { recursive: true });
  for (const name of DEBIAN.map((pinned) => pinned.replace(/=.*/, ''))) {
    copyFileSync(join(work, 'usr/share/doc', name, 'copyright'), join(licences, `${name}.txt`));
  }
  copyFileSync(join(work, 'harfbuzzjs/LICENSE'), join(licences, 'harfbuzzjs.txt'));
  copyFileSync('/usr/share/common-licenses/Apache-2.0', join(licences, 'Apache-2.0.txt'));
}

try {
  fetchPackages();
  shipLicences();
  for (const { name, bold, ranges } of FAMILIES) {
    for (const face of bold ? [name, `${name}-bold`] : [name]) {
      ship(`${face}.ttf`, await subset(read(SOURCES[face] ?? face), [...ranges, ...ALWAYS]));
    }
  }
  ship('harfbuzz.wasm', read('harfbuzzjs/dist/harfbuzz.wasm'));
  ship('srgb.icc', read('usr/share/color/icc/sRGB.icc'));
  const model = /\{.*\}/s.exec(read('budoux/module/data/models/th.js').toString())?.[0] ?? '';
  ship('thai-words.json', Buffer.from(JSON.stringify(JSON.parse(model))));
} finally {
  rmSync(work, { recursive: true });
}
