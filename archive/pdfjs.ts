// pdf.js in Node, set up to read and do nothing else: no script, no eval, no XFA and no request.
// It changes the globals of its thread, so only a watched worker imports it.
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import type { PDFDocumentProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';

// As it loads, pdf.js would find itself a native canvas, which reading does not need. It then warns of the lack on
// standard output, where a command's results go.
Reflect.deleteProperty(process, 'getBuiltinModule');
console.log = () => {};
export const pdfjs = await import('pdfjs-dist/legacy/build/pdf.mjs');

/** Chinese, Japanese and Korean fonts often name one of Adobe's character maps, and hold none of their own. */
class PackagedCMaps {
  async fetch({ name }: { name: string }) {
    // pdf.js asks only for the names on its own list.
    const path = createRequire(import.meta.url).resolve(`pdfjs-dist/cmaps/${name}.bcmap`);
    return { cMapData: new Uint8Array(await readFile(path)), isCompressed: true };
  }
}

/** pdf.js takes `data` away from its owner, and leaves out any picture of more than `mostPixels`. */
export async function withPdf<T>(
  data: Uint8Array,
  mostPixels: number,
  step: (document: PDFDocumentProxy) => Promise<T>,
): Promise<T> {
  const task = pdfjs.getDocument({
    data,
    maxImageSize: mostPixels,
    CMapReaderFactory: PackagedCMaps,
    useWorkerFetch: false,
    isEvalSupported: false,
    enableXfa: false,
    verbosity: 0,
  });
  try {
    return await step(await task.promise);
  } finally {
    await task.destroy();
  }
}
