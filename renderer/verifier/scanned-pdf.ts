import { codesInScan } from '../../core/printout/scan.ts';
import { canvasOf, openPdf } from '../ui/contract/pdf-engine.ts';
import { readCodesInImage } from '../ui/optical/still.ts';

/** The codes of a printout that a scanner saved as a PDF. */
export async function codesInScannedPdf(bytes: Uint8Array, signal: AbortSignal): Promise<Uint8Array[]> {
  const done = new AbortController();
  signal.addEventListener('abort', () => done.abort());
  try {
    const pdf = await openPdf(bytes, done.signal);
    return await codesInScan(pdf.numPages, async (number) =>
      readCodesInImage(await (await canvasOf(await pdf.getPage(number))).convertToBlob()),
    );
  } finally {
    done.abort();
  }
}
