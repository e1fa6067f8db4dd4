import { askWorker, startWorker } from '../../archive/watched-worker.ts';
import { say } from '../../core/printout/messages.ts';
import { timeForScan } from '../../core/printout/scan.ts';
import { ChirographError } from '../../core/text/error.ts';

/** Enough to decode the largest picture that is read. */
const MOST_MEGABYTES = 1000;

/** The bytes of every QR code in a printout that a scanner saved as a PDF. */
export async function readCodesInScan(pdf: Uint8Array, name: string): Promise<Uint8Array[]> {
  const allowance = { milliseconds: timeForScan(pdf, name), megabytes: MOST_MEGABYTES };
  const worker = await startWorker(new URL('./scanned-pdf.worker.js', import.meta.url));
  const codes: Uint8Array[] = [];
  const finished = await askWorker<Uint8Array>(worker, pdf, allowance, (code) => codes.push(code) > 0);
  if (!finished) throw new ChirographError(say('unreadableScan', { name }));
  await worker.terminate();
  return codes;
}
