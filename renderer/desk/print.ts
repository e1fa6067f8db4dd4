// Electron cannot print a PDF by itself on every system, so each page is drawn as a picture and the page is printed.
import type { PDFPageProxy } from 'pdfjs-dist';
import './print.css';

/** Enough for the paper copy's QR codes to be scanned back. */
const DPI = 300;
/** A poster-sized page is drawn at less, since it is shrunk to the sheet anyway. */
const LONGEST_SIDE = 4200;

/** Opens the system's print dialog for a PDF. */
export async function printPdf(bytes: Uint8Array): Promise<void> {
  const { openPdf } = await import('../ui/contract/pdf-engine.ts');
  const opened = new AbortController();
  const sheets = Object.assign(document.createElement('div'), { className: 'print-sheets' });
  try {
    const pdf = await openPdf(bytes, opened.signal);
    for (let number = 1; number <= pdf.numPages; number++)
      sheets.append(await pictureOf(await pdf.getPage(number)));
  } finally {
    opened.abort();
  }
  // Not every system says when printing is over, so the last job's pages may still be here.
  document.querySelector('.print-sheets')?.remove();
  document.body.append(sheets);
  addEventListener('afterprint', () => sheets.remove(), { once: true });
  window.print();
}

async function pictureOf(page: PDFPageProxy): Promise<HTMLImageElement> {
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
  const picture = new Image();
  picture.src = URL.createObjectURL(await canvas.convertToBlob());
  await new Promise((resolve, reject) => Object.assign(picture, { onload: resolve, onerror: reject }));
  URL.revokeObjectURL(picture.src);
  return picture;
}
