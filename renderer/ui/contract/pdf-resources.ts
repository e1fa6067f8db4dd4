// What pdf.js would otherwise fetch. As part of a script, it works offline, from disk and under any CSP.
import { fromBase64 } from '../../../core/encoding/bytes.ts';

const FILES = import.meta.glob<string>(
  '../../../node_modules/pdfjs-dist/{cmaps,standard_fonts}/*.{bcmap,pfb,ttf}',
  {
    query: '?url&inline',
    import: 'default',
    eager: true,
    exhaustive: true,
  },
);

export function resource(path: string): Uint8Array {
  const url = FILES[`../../../node_modules/pdfjs-dist/${path}`];
  if (!url) throw new Error(`pdf.js has no ${path}.`);
  return fromBase64(url.slice(url.indexOf(',') + 1));
}
