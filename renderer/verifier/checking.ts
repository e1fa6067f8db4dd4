// From the files that were dropped to their verdicts.
import shipped from '../../assets/roots/roots.json';
import { buildTrustStore, type FileReport, type TrustFile } from '../../core/attestation/trust/build.ts';
import { MOST_PDF_BYTES } from '../../core/pdf/limits.ts';
import { say as pdfWords } from '../../core/pdf/messages.ts';
import { verifyFile } from '../../core/pdf/verify-file.ts';
import { verifyPrintout } from '../../core/printout/verify.ts';
import { invalidVerdict } from '../../core/protocol/verdict.ts';
import { explain } from '../../core/text/error.ts';
import type { Message } from '../../core/text/message.ts';
import type { ShownVerdict } from '../ui/contract/verdict-headline.ts';
import { bundledFonts as fonts } from '../ui/fonts.ts';
import { readCodesInImage } from '../ui/optical/still.ts';
import { readPicked } from '../ui/read-picked.ts';
import { say } from './messages.ts';

export interface Inputs {
  readonly files: readonly File[];
  readonly trustFiles: readonly TrustFile[];
  /** The PDFs are scans of a printout. The reader must say so: a signed PDF stripped of its record looks the same. */
  readonly scanned?: boolean;
}

export interface Result {
  /** A file's name, or words for the pictures of a printout. */
  readonly name: string | Message;
  readonly verdict: ShownVerdict;
}

export const isPicture = (file: File): boolean => file.type.startsWith('image/');

export const isUnsigned = ({ verdict }: Result): boolean =>
  verdict.problems[0]?.code === pdfWords('unsigned').code;

/** Each PDF or record is checked apart. All the pictures are taken as one printout. */
export async function checkAll(
  { files, trustFiles, scanned }: Inputs,
  signal: AbortSignal,
): Promise<{ results: Result[]; report: readonly FileReport[] }> {
  const { trust, report } = await buildTrustStore(shipped, trustFiles);
  const results: Result[] = [];
  for (const file of files.filter((candidate) => !isPicture(candidate))) {
    signal.throwIfAborted();
    const verdict = await readPicked(file, MOST_PDF_BYTES).then(
      (bytes) => verifyFile(bytes, { fonts, trust }),
      unreadable,
    );
    const result = { name: file.name, verdict };
    if (scanned && isUnsigned(result)) {
      result.verdict = await codesInScan(file, signal).then(
        (codes) => verifyPrintout(codes, trust),
        unreadable,
      );
    }
    results.push(result);
  }
  const pictures = files.filter(isPicture);
  if (pictures.length > 0) {
    const verdict = await codesIn(pictures).then((codes) => verifyPrintout(codes, trust), unreadable);
    results.push({ name: say('printout', { count: pictures.length }), verdict });
  }
  return { results, report };
}

const known = new WeakMap<File, Uint8Array[]>();

async function codesIn(pictures: readonly File[]): Promise<Uint8Array[]> {
  for (const picture of pictures)
    if (!known.has(picture)) known.set(picture, await readCodesInImage(picture));
  return pictures.flatMap((picture) => known.get(picture) ?? []);
}

async function codesInScan(file: File, signal: AbortSignal): Promise<Uint8Array[]> {
  const { readCodesInScan } = await import('./scanned-pdf.ts');
  return readCodesInScan(await readPicked(file, MOST_PDF_BYTES), file.name, signal);
}

const unreadable = (error: unknown): ShownVerdict => ({ ...invalidVerdict(explain(error)), readable: false });
