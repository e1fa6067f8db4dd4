// What ships without being an npm package of its own: fonts, data, and code compiled or bundled into other packages.
import { readFileSync } from 'node:fs';
import type { Component } from './packages.ts';

const FONTS = 'assets/fonts/licences';
const PDFJS = 'node_modules/pdfjs-dist';
const NOTICES = 'packaging/notices';

const EMBEDDED: [name: string, within: string, licence: string, notice: string][] = [
  ['Noto Sans and Noto Naskh Arabic', 'fonts', 'OFL-1.1', `${FONTS}/fonts-noto-core.txt`],
  ['Droid Sans Fallback', 'fonts', 'Apache-2.0', `${FONTS}/fonts-droid-fallback.txt`],
  ['Liberation Sans', 'pdfjs-dist', 'OFL-1.1', `${PDFJS}/standard_fonts/LICENSE_LIBERATION`],
  ['Foxit fonts', 'pdfjs-dist', 'BSD-3-Clause', `${PDFJS}/standard_fonts/LICENSE_FOXIT`],
  ['Adobe CMaps', 'pdfjs-dist', 'BSD-3-Clause', `${PDFJS}/cmaps/LICENSE`],
  ['sRGB profile', 'srgb.icc', 'Zlib', `${FONTS}/icc-profiles-free.txt`],
  ['BudouX Thai model, © Google LLC', 'thai-words.json', 'Apache-2.0', 'LICENSE'],
  ['HarfBuzz', 'harfbuzz.wasm', 'MIT-Modern-Variant', `${NOTICES}/harfbuzz.txt`],
  ['harfbuzzjs', 'harfbuzz.wasm', 'MIT', `${FONTS}/harfbuzzjs.txt`],
  ['ZXing-C++', 'zxing-wasm', 'Apache-2.0', 'LICENSE'],
  [
    'MozJPEG',
    '@jsquash/jpeg',
    'IJG AND BSD-3-Clause AND Zlib',
    'node_modules/@jsquash/jpeg/codec/LICENSE.codec.md',
  ],
  ['OpenJPEG', 'pdfjs-dist', 'BSD-2-Clause', `${NOTICES}/openjpeg.txt`],
  ['core-js', 'pdfjs-dist', 'MIT', `${NOTICES}/core-js.txt`],
  ['Reed-Solomon', 'ggwave', 'MIT', `${NOTICES}/reed-solomon.txt`],
  ['Ooura’s FFT', 'ggwave', 'its own permissive terms', `${NOTICES}/ooura-fft.txt`],
  ['Emscripten’s runtime', 'WebAssembly modules', 'MIT', `${NOTICES}/emscripten.txt`],
  ['node-addon-api', 'koffi', 'MIT', 'node_modules/koffi/vendor/node-addon-api/LICENSE.md'],
  ['Vite’s module loader', 'web builds', 'MIT', 'node_modules/vite/LICENSE.md'],
];

/** Vite's file goes on to the licences of its own tools, which do not ship. */
const TOOLS_ONLY = '# Licenses of bundled dependencies';

export function embeddedComponents(root: URL): Component[] {
  return EMBEDDED.map(([name, detail, licence, path]) => {
    const [notice = ''] = readFileSync(new URL(path, root), 'utf8').split(TOOLS_ONLY);
    return { name, detail, licence, notice };
  });
}
