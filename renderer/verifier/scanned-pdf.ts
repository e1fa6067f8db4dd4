import { say } from '../../core/printout/messages.ts';
import { timeForScan } from '../../core/printout/scan.ts';
import { ChirographError } from '../../core/text/error.ts';
import { canvasOf, openPdf } from '../ui/contract/pdf-engine.ts';
import { readCodesInImage } from '../ui/optical/still.ts';

/** The bytes of every QR code in a printout that a scanner saved as a PDF. */
export async function readCodesInScan(
  bytes: Uint8Array,
  name: string,
  signal: AbortSignal,
): Promise<Uint8Array[]> {
  const reading = new AbortController();
  const stop = () => reading.abort();
  const timer = setTimeout(stop, timeForScan(bytes, name));
  signal.addEventListener('abort', stop);
  const stopped = new Promise<never>((_resolve, reject) => reading.signal.addEventListener('abort', reject));
  try {
    return await Promise.race([readPages(bytes, reading.signal), stopped]);
  } catch (cause) {
    throw new ChirographError(say('unreadableScan', { name }), { cause });
  } finally {
    clearTimeout(timer);
    stop();
  }
}

async function readPages(bytes: Uint8Array, signal: AbortSignal): Promise<Uint8Array[]> {
  const pdf = await openPdf(bytes, signal);
  const codes: Uint8Array[] = [];
  for (let number = 1; number <= pdf.numPages; number++) {
    const canvas = await canvasOf(await pdf.getPage(number));
    codes.push(...(await readCodesInImage(await canvas.convertToBlob())));
  }
  return codes;
}
