// pdf.js, set up to draw pages and do nothing else: no scripts, no eval, no XFA, no links and no requests.
import {
  getDocument,
  PDFWorker,
  type PDFDocumentProxy,
  type PDFPageProxy,
} from 'pdfjs-dist/legacy/build/pdf.mjs';
import ParserWorker from 'pdfjs-dist/legacy/build/pdf.worker.min.mjs?worker&inline';

/** Enough for the paper copy's QR codes to be scanned back. */
const DPI = 300;
/** A poster-sized page is drawn at less, since it is shrunk to the sheet anyway. */
const LONGEST_SIDE = 4200;

const resource = async (path: string) => (await import('./pdf-resources.ts')).resource(path);

class BundledCMaps {
  async fetch({ name }: { name: string }) {
    return { cMapData: await resource(`cmaps/${name}.bcmap`), isCompressed: true };
  }
}

class BundledStandardFonts {
  fetch({ filename }: { filename: string }) {
    return resource(`standard_fonts/${filename}`);
  }
}

/** Each document has a worker of its own, so one that hangs the parser ends with its view. */
export function openPdf(bytes: Uint8Array, signal: AbortSignal): Promise<PDFDocumentProxy> {
  signal.throwIfAborted();
  const port = new ParserWorker();
  const worker = PDFWorker.fromPort({ port }) as PDFWorker;
  const task = getDocument({
    // pdf.js takes the buffer away from its owner.
    data: bytes.slice(),
    worker,
    CMapReaderFactory: BundledCMaps,
    StandardFontDataFactory: BundledStandardFonts,
    useWorkerFetch: false,
    useSystemFonts: false,
    isEvalSupported: false,
    enableXfa: false,
    verbosity: 0,
  });
  signal.addEventListener('abort', () => {
    const stop = () => port.terminate();
    setTimeout(stop, 2000);
    task.destroy().then(stop, stop);
  });
  return task.promise;
}

/** A page as a sheet of paper would hold it. */
export async function canvasOf(page: PDFPageProxy): Promise<OffscreenCanvas> {
  const { width, height } = page.getViewport({ scale: 1 });
  const viewport = page.getViewport({
    scale: Math.min(DPI / 72, LONGEST_SIDE / Math.max(width, height)),
    // A landscape page is turned to fill a portrait sheet.
    rotation: width > height ? page.rotate + 270 : page.rotate,
  });
  const canvas = new OffscreenCanvas(Math.round(viewport.width), Math.round(viewport.height));
  const canvasContext = canvas.getContext('2d') as unknown as CanvasRenderingContext2D;
  await page.render({ canvasContext, viewport, intent: 'print' }).promise;
  page.cleanup();
  return canvas;
}
