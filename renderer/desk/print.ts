// Electron cannot print a PDF by itself on every system, so each page is drawn as a picture and the page is printed.
import './print.css';

/** Opens the system's print dialog for a PDF. */
export async function printPdf(bytes: Uint8Array): Promise<void> {
  const { canvasOf, openPdf } = await import('../ui/contract/pdf-engine.ts');
  const opened = new AbortController();
  const sheets = Object.assign(document.createElement('div'), { className: 'print-sheets' });
  try {
    const pdf = await openPdf(bytes, opened.signal);
    for (let number = 1; number <= pdf.numPages; number++)
      sheets.append(await pictureOf(await canvasOf(await pdf.getPage(number))));
  } finally {
    opened.abort();
  }
  // Not every system says when printing is over, so the last job's pages may still be here.
  document.querySelector('.print-sheets')?.remove();
  document.body.append(sheets);
  addEventListener('afterprint', () => sheets.remove(), { once: true });
  window.print();
}

async function pictureOf(canvas: OffscreenCanvas): Promise<HTMLImageElement> {
  const picture = new Image();
  picture.src = URL.createObjectURL(await canvas.convertToBlob());
  await new Promise((resolve, reject) => Object.assign(picture, { onload: resolve, onerror: reject }));
  URL.revokeObjectURL(picture.src);
  return picture;
}
